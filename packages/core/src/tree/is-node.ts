import type { Node } from './nodes.js'

/**
 * Marks a resolved node. It is on the prototype, so that `{ ...node }` is not mistaken for a node
 * whose sizes are right.
 */
export const RESOLVED = Symbol.for('yref.node')

/** Whether a value is a resolved node. A source node with nothing to resolve is one already. */
export function isNode(value: unknown): value is Node {
  return typeof value === 'object' && value !== null && RESOLVED in value
}
