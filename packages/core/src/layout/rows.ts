import type { MappingNode, Node, SequenceNode } from '../tree/nodes.js'
import { beforeFinish } from '../tree/routes.js'
import { copyUnfrozen, sortEntries, type KeyOrder } from '../write/names.js'
import { NO_LINES } from './lines.js'
import { MergedComments, type Row } from './merged-comments.js'
import { chooseLinesAbove, findPairSlot, listLosers, traceSlots } from './origins.js'
import type { SlotFinder } from './slot-finder.js'
import type { Slot } from './slot.js'

/**
 * The rows of a collection, with their comments. `taken` are the slots whose comments the caller
 * writes itself.
 */
export function listRows(
  finder: SlotFinder,
  node: MappingNode | SequenceNode,
  order: KeyOrder,
  taken: readonly Slot[],
  layers: readonly Node[] = [],
): Row[] {
  const rows: Row[] = []
  /** The rows of each key, whether it won or lost, and of each item. */
  const positions = new Map<Node, number[]>()
  const isMerged = layers.length > 0 || isMadeOfOthers(node)
  const note = (part: Node): void => {
    const known = positions.get(part)
    if (known) known.push(rows.length)
    else positions.set(part, [rows.length])
  }
  const add = (key: Node | undefined, value: Node, slot?: Slot, losers: Slot[] = []): void => {
    const above = chooseLinesAbove(slot, losers)
    rows.push({ key, value, slot, above, before: NO_LINES, after: NO_LINES, layers: undefined })
  }

  if (node.kind === 'sequence') {
    for (const item of node.items) {
      if (isMerged) note(beforeFinish(item))
      const [use] = traceSlots(finder, item)
      add(undefined, item, use?.role === 'item' ? use : undefined)
    }
  } else {
    for (const entry of sortEntries(copyUnfrozen(node.entries), order)) {
      const losers = entry.overrides ? listLosers(entry) : []
      if (isMerged) for (const { key } of [entry, ...losers]) note(key)
      const slots = losers.flatMap((loser) => findPairSlot(finder, loser) ?? [])
      add(entry.key, entry.value, findPairSlot(finder, entry), slots)
    }
  }
  if (isMerged) new MergedComments(finder, rows, positions, taken).handOut([...layers, node])
  return rows
}

function isMadeOfOthers(node: Node): boolean {
  const original = beforeFinish(node)
  const { via } = original
  if (!via) return original.kind === 'mapping' && original.merges !== undefined
  return (
    via.inputs.some((input) => input.kind !== 'scalar' && input !== via.carried) ||
    isMadeOfOthers(via.carried)
  )
}
