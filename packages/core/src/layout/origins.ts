import type { Source } from '../source/source.js'
import { stripTag } from '../source/syntax.js'
import { findFollowed } from '../tree/hops.js'
import { isMergeKey } from '../tree/keys.js'
import type { Entry, Node } from '../tree/nodes.js'
import { beforeFinish } from '../tree/routes.js'
import { fromFirstComment, isComment, NO_LINES, onOwnLine, type CommentLine } from './lines.js'
import type { SlotFinder } from './slot-finder.js'
import type { Slot } from './slot.js'

/** The slots that a node passed through: that of its use first, and that of its own text last. */
export function traceSlots(finder: SlotFinder, node: Node, likely?: Slot): Slot[] {
  const slots: Slot[] = []
  const add = (slot: Slot | undefined): unknown => slot && slot !== slots.at(-1) && slots.push(slot)
  let carried = node
  for (let { via } = beforeFinish(node); via; via = beforeFinish(carried).via) {
    add(finder.findValueSlot(findFollowed(via.by) ?? via.by, likely))
    // A tag may answer a file that holds null with a null of its own.
    carried = (isNull(via.carried) && via.inputs.find(isNull)) || via.carried
  }
  add(findOwnSlot(finder, isNull(node) ? carried : node, likely))
  return slots
}

/**
 * The slot whose layout a node takes. That is where it is written, but a mapping that was merged from
 * layers stands at the strongest, and takes the layout of the weakest. `likely` is tried first.
 */
function findOwnSlot(finder: SlotFinder, node: Node, likely?: Slot): Slot | undefined {
  const own = finder.findValueSlot(node, likely)
  const first = node.kind === 'mapping' ? node.entries[0] : undefined
  const written = own && stripTag(own.value)
  if (!first || written?.kind !== 'mapping') return own
  const weakest = (first.overrides && listLosers(first).at(-1)) ?? first
  if (weakest.key === written.entries[0]?.key) return own
  // What a `<<` brings is no layer.
  if (written.entries.some(({ key }) => isMergeKey(key))) return own
  const base = findPairSlot(finder, weakest)?.parent
  return base?.value.kind === 'mapping' && !base.holdsPair ? base : own
}

/** The same for a row's value. One that is merged from several slots has the layout of the row's own, the base's. */
export function findLayoutSlot(
  finder: SlotFinder,
  node: Node,
  { slot, comments }: { readonly slot: Slot | undefined; readonly comments?: readonly string[] },
  slots: readonly Slot[],
): Slot | undefined {
  const isMerged = comments !== undefined
  if (isMerged && slot?.value.kind === node.kind && !slot.holdsPair) return slot
  const first = isMerged && node.kind === 'sequence' ? node.items[0] : undefined
  // The base's list is written elsewhere, and its first item leads there.
  const list = first && traceSlots(finder, first).find(({ role }) => role === 'item')?.parent
  return list ?? findOwnSlot(finder, node, slots.at(-1))
}

/** Whether a node is null. */
export function isNull(node: Node): boolean {
  return node.kind === 'scalar' && node.value === null
}

/** Where a pair is written. */
export function findPairSlot(finder: SlotFinder, { key }: Entry): Slot | undefined {
  return finder.findKeySlot(key.via?.by ?? key)
}

/** The pairs that a pair replaced, the strongest first. */
export function listLosers(entry: Entry): Entry[] {
  const losers = new Set<Entry>()
  const visit = ({ overrides = [] }: Entry): void => {
    for (const loser of overrides.toReversed()) {
      if (losers.has(loser)) continue
      losers.add(loser)
      visit(loser)
    }
  }
  visit(entry)
  return [...losers]
}

/**
 * The lines to write above a pair: its own comment, or else that of a pair which it overrode, after
 * the blank lines that the first of them had.
 */
export function chooseLinesAbove(
  slot: Slot | undefined,
  losers: readonly Slot[],
): readonly CommentLine[] {
  const own = slot?.above ?? NO_LINES
  if (losers.length === 0) return own
  const lines = [own, ...losers.map(({ above }) => above)].find((each) => each.some(isComment))
  const blanks = [losers.at(-1)?.above ?? NO_LINES, own]
    .map(leadingBlanks)
    .find(({ length }) => length)
  return [...(blanks ?? NO_LINES), ...fromFirstComment(lines ?? NO_LINES)]
}

/** The comments that open an included document. */
function readOpening(finder: SlotFinder, root: Slot): readonly CommentLine[] {
  const { aboveMarker = NO_LINES, opening = NO_LINES } = finder.getMargins(root) ?? {}
  return fromFirstComment([...aboveMarker, ...opening])
}

/** The comments of a file that has nothing else. */
export function readEmptyFile(finder: SlotFinder, source: Source): readonly CommentLine[] {
  if (source.secret) return NO_LINES
  const lines = fromFirstComment(finder.readLayout(source).linesBetween(-1, source.text.length, 0))
  return lines.slice(0, lines.findLastIndex(isComment) + 1)
}

/** The comments that close an included document. */
export function readClosing(finder: SlotFinder, root: Slot): readonly CommentLine[] {
  const lines = [...root.below, ...(finder.getMargins(root)?.closing ?? NO_LINES)]
  return lines.slice(0, lines.findLastIndex(isComment) + 1)
}

/** The comment at the end of a slot's line. That of a root with a block is part of its opening. */
function readEndComment(slot: Slot): string {
  return slot.role === 'root' && slot.holdsBlock ? '' : slot.comment
}

/** The comments that a value brings along from the slots and files that it passed through. */
export interface CarriedComments {
  /** Comments from the ends of lines, the outermost first. */
  readonly comments: string[]
  /** Comments that open the files which the value is the whole of. */
  readonly openings: CommentLine[]
  /** Comments that close those files, and that follow the arguments of the value's tags. */
  closings: readonly CommentLine[]
}

/** The comments of the slots that a value passed through, from its `use` to its `own`. */
export function collectComments(
  finder: SlotFinder,
  slots: readonly Slot[],
  use: Slot | undefined,
  own: Slot | undefined,
): CarriedComments {
  const remarks: CarriedComments = { comments: [], openings: [], closings: NO_LINES }
  for (const slot of slots) {
    const isFile = slot.role === 'root' && slot !== use
    // Such as the line of a `$ref`, whose target takes the place of its mapping.
    const isReplaced = slot.role === 'pair' && slot.parent === use && slot !== own
    const comment = isFile || isReplaced || slot === use ? readEndComment(slot) : ''
    if (comment) remarks.comments.push(comment)
    if (isReplaced) remarks.openings.push(...slot.above.filter(isComment))
    if (isFile) {
      for (const line of readOpening(finder, slot)) remarks.openings.push(line)
      remarks.closings = [...readClosing(finder, slot), ...remarks.closings]
    }
    if (slot !== own && slot.holdsBlock) remarks.closings = [...slot.foot, ...remarks.closings]
  }
  return remarks
}

/** All the comments above a slot's content and on its line, for when the slot itself is not written. */
export function readCommentsAbove(finder: SlotFinder, slot: Slot): readonly CommentLine[] {
  const above = slot.role === 'root' ? readOpening(finder, slot) : [...slot.above, ...slot.inner]
  return [...above, ...onOwnLine(readEndComment(slot))]
}

function leadingBlanks(lines: readonly CommentLine[]): readonly CommentLine[] {
  const first = lines.findIndex(isComment)
  return first < 0 ? lines : lines.slice(0, first)
}
