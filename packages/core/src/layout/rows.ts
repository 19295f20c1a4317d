import type { MappingNode, Node, SequenceNode } from '../tree/nodes.js'
import { beforeFinish } from '../tree/routes.js'
import { inOrder, thawed, type KeyOrder } from '../write/names.js'
import { NONE } from './lines.js'
import { linesAbove, losersOf, slotOfPair, slotsAlong } from './origins.js'
import type { Outline } from './outline.js'
import { Parts, type Row } from './parts.js'
import type { Slot } from './slot.js'

/** The rows of a collection. `taken` are the slots whose comments its own row writes. */
export function rowsOf(
  outline: Outline,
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
    const above = linesAbove(slot, losers)
    rows.push({ key, value, slot, above, before: NONE, after: NONE, layers: undefined })
  }

  if (node.kind === 'sequence') {
    for (const item of node.items) {
      if (isMerged) note(beforeFinish(item))
      const [use] = slotsAlong(outline, item)
      add(undefined, item, use?.role === 'item' ? use : undefined)
    }
  } else {
    for (const entry of inOrder(thawed(node.entries), order)) {
      const losers = entry.overrides ? losersOf(entry) : []
      if (isMerged) for (const { key } of [entry, ...losers]) note(key)
      const slots = losers.flatMap((loser) => slotOfPair(outline, loser) ?? [])
      add(entry.key, entry.value, slotOfPair(outline, entry), slots)
    }
  }
  if (isMerged) new Parts(outline, rows, positions, taken).handOut([...layers, node])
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
