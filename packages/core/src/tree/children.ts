import type { SourceNode } from '../source/source.js'
import type { Node } from './nodes.js'

/** The nodes directly beneath a node: a list's items, a mapping's keys and values, or a tag's content. */
export function listChildren(node: Node): readonly Node[]
/** The same for a node as it is written. An alias has none. */
export function listChildren(node: SourceNode): readonly SourceNode[]
export function listChildren(node: SourceNode): readonly SourceNode[] {
  if (node.kind === 'sequence') return node.items
  if (node.kind === 'mapping') return node.entries.flatMap(({ key, value }) => [key, value])
  return node.kind === 'tagged' ? [node.content] : []
}
