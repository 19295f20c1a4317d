import { findFollowed } from '../tree/hops.js'
import type { Entry, MappingNode, Node, SequenceNode } from '../tree/nodes.js'
import { beforeFinish } from '../tree/routes.js'
import { copyUnfrozen, sortEntries, type KeyOrder } from '../write/names.js'
import { isComment, NO_LINES } from './lines.js'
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
  const add = (row: Omit<Row, 'before' | 'after' | 'layers'> & Partial<Row>): void =>
    void rows.push({ before: NO_LINES, after: NO_LINES, layers: undefined, ...row })

  if (node.kind === 'sequence') {
    for (const item of node.items) {
      if (isMerged) note(beforeFinish(item))
      const [use] = traceSlots(finder, item)
      const around = findFollowed(item.via?.by) && use?.parent
      const slot = [use, around].find((each) => each?.role === 'item')
      // An item that was merged into another takes that one's slot, but stands at its own.
      const stronger =
        slot && item.kind === 'mapping' && !item.via ? finder.findValueSlot(item, slot) : slot
      const merged =
        slot && stronger && stronger !== slot ? joinWithFeet(slot, [stronger]) : undefined
      add({ key: undefined, value: item, slot, above: slot?.above ?? NO_LINES, ...merged })
    }
  } else {
    for (const entry of sortEntries(copyUnfrozen(node.entries), order)) {
      const losers = entry.overrides ? listLosers(entry) : []
      if (isMerged) for (const { key } of [entry, ...losers]) note(key)
      const { key, value } = entry
      const findSlots = (entries: readonly Entry[]): Slot[] =>
        entries.flatMap((each) => findPairSlot(finder, each) ?? [])
      const slot = findPairSlot(finder, entry)
      // A pair that was merged into this one, and not replaced by it, has the same value.
      const joined =
        value.kind === 'scalar'
          ? []
          : losers.filter((each) => each.value === value && each.key !== key)
      const [base, ...stronger] = findSlots(joined).reverse()
      const join = isMerged ? joinSlots : joinWithFeet
      if (base) add({ key, value, ...join(base, slot ? [...stronger, slot] : stronger) })
      else {
        const lost = findSlots(losers)
        const above = chooseLinesAbove(slot, lost)
        const inherited = slot?.above.some(isComment) ? 0 : above.length
        add({
          key,
          value,
          slot,
          above,
          replaced: lost.at(-1),
          inherited: lost.length > 0 ? inherited : 0,
        })
      }
    }
  }
  if (isMerged) new MergedComments(finder, rows, positions, taken).handOut([...layers, node])
  return rows
}

/** The row for a value that is merged from several slots: it has the base's place, and the comments of all. */
function joinSlots(
  base: Slot,
  stronger: readonly Slot[],
): Pick<Row, 'slot' | 'above' | 'inherited' | 'comments' | 'after'> {
  const said = new Set(base.above.map(({ text }) => text))
  const above = stronger
    .flatMap((slot) => [...slot.above, ...slot.inner])
    .filter((line) => isComment(line) && !said.has(line.text))
  const comments = stronger
    .map(({ comment }) => comment)
    .filter((each) => each && each.trim() !== base.comment.trim())
  return {
    slot: base,
    above: above.length > 0 ? [...base.above, ...above] : base.above,
    inherited: base.above.length,
    comments,
    after: stronger.flatMap(({ below }) => below),
  }
}

/** The same for a merged item or a part of one. No layers lead there, by which to find the closing comments later. */
function joinWithFeet(base: Slot, stronger: readonly Slot[]): ReturnType<typeof joinSlots> {
  const joined = joinSlots(base, stronger)
  return { ...joined, after: [...stronger.flatMap(({ foot }) => foot), ...joined.after] }
}

/** Whether a mapping comes from a list of layers. If it equals one of them, the others may still have comments. */
export function hasLayers(node: Node): boolean {
  const { via, kind } = beforeFinish(node)
  if (!via || kind !== 'mapping') return false
  const { by, carried } = via
  const isList =
    by.kind === 'tagged' && by.content.kind === 'sequence' && by.content.items.length > 1
  return isList || hasLayers(carried)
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
