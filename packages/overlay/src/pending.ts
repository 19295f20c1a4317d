// A value that reads `${self:…}` is a marker until the document is finished.
import {
  YrefError,
  type LoadInfo,
  type MappingNode,
  type Node,
  type SequenceNode,
} from '@yref/core'
import { isMarker } from './nodes.js'

/** What the marker of such a value carries. */
export class PendingValue {
  /** Whether it will surely become text. */
  readonly isText: boolean

  constructor(isText: boolean) {
    this.isText = isText
  }
}

/** To search so few costs less than to remember the answer. */
const FEW_NODES = 32

/** The loads that have such a value. The others need not search for any. */
export const waitingLoads = new WeakSet<LoadInfo>()
const holders = new WeakMap<object, boolean>()

/** Whether a node waits for the finished document. */
export function isPending(node: Node): boolean {
  return isMarker(node, '!format', '!deep-merge')
}

/** Whether a node waits for the finished document, and may then be a collection. */
export function isOfUnknownKind(node: Node): boolean {
  if (node.kind !== 'tagged' || !isPending(node)) return false
  return !(node.data instanceof PendingValue && node.data.isText)
}

/** Whether a node or a part of it waits. A shared collection is searched once. */
export function holdsPending(node: Node): boolean {
  if (node.kind === 'scalar') return false
  if (node.kind === 'tagged') return isPending(node) || holdsPending(node.content)
  if (node.nodeCount <= FEW_NODES) return searchParts(node)
  const shared = node.kind === 'mapping' ? node.entries : node.items
  const holds = holders.get(shared) ?? searchParts(node)
  holders.set(shared, holds)
  return holds
}

function searchParts(node: MappingNode | SequenceNode): boolean {
  if (node.kind === 'sequence') return node.items.some(holdsPending)
  return node.entries.some(({ value }) => holdsPending(value))
}

/** Refuses a node that is needed now, but waits for the finished document. `role` is what it was meant as. */
export function refusePending(node: Node, role: string): void {
  if (isPending(node))
    throw new YrefError('bad-argument', `${role} cannot wait for the finished document`, {
      at: node,
      help: '${self:…} is known only once every file has been read; use an alias or a variable',
    })
}
