import { YrefError, type Node } from '@yref/core'
import { isMarker } from './nodes.js'

/** The contents of the `!format` markers that have several parts, and so will surely become text. */
export const textual = new WeakSet<Node>()

/** Whether a node waits for the finished document. */
export function isPending(node: Node): boolean {
  return isMarker(node, '!format', '!deep-merge')
}

/** Whether a node waits for the finished document, and may then be a collection. */
export function isOfUnknownKind(node: Node): boolean {
  return isPending(node) && node.kind === 'tagged' && !textual.has(node.content)
}

/** Refuses a node that is needed now, but waits for the finished document. `role` is what it was meant as. */
export function refusePending(node: Node, role: string): void {
  if (isPending(node))
    throw new YrefError('bad-argument', `${role} cannot wait for the finished document`, {
      at: node,
      help: '${self:…} is known only once every file has been read; use an alias or a variable',
    })
}
