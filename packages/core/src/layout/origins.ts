import type { Entry, Node } from '../tree/nodes.js'
import { beforeFinish } from '../tree/routes.js'
import { fromFirstComment, isComment, NONE, onOwnLine, type Line } from './lines.js'
import type { Outline } from './outline.js'
import type { Slot } from './slot.js'

/** The slots that a node passed through: that of its use first, and that of its own text last. */
export function slotsAlong(outline: Outline, node: Node, likely?: Slot): Slot[] {
  const slots: Slot[] = []
  const add = (slot: Slot | undefined): unknown => slot && slot !== slots.at(-1) && slots.push(slot)
  let carried = node
  for (let { via } = beforeFinish(node); via; via = beforeFinish(carried).via) {
    add(outline.slotOfValue(via.by, likely))
    // A tag may answer a file that holds null with a null of its own.
    carried = (isNull(via.carried) && via.inputs.find(isNull)) || via.carried
  }
  add(outline.slotOfValue(isNull(node) ? carried : node, likely))
  return slots
}

/** Whether a node is null. */
export function isNull(node: Node): boolean {
  return node.kind === 'scalar' && node.value === null
}

/** Where a pair is written. */
export function slotOfPair(outline: Outline, { key }: Entry): Slot | undefined {
  return outline.slotOfKey(key.via?.by ?? key)
}

/** The pairs that a pair replaced, the strongest first. */
export function losersOf(entry: Entry): Entry[] {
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

/** The lines above a pair: its own comment or else a loser's, set off as the first of them was. */
export function linesAbove(slot: Slot | undefined, losers: readonly Slot[]): readonly Line[] {
  const own = slot?.above ?? NONE
  if (losers.length === 0) return own
  const lines = [own, ...losers.map(({ above }) => above)].find((each) => each.some(isComment))
  const blanks = [losers.at(-1)?.above ?? NONE, own].map(leadingBlanks).find(({ length }) => length)
  return [...(blanks ?? NONE), ...fromFirstComment(lines ?? NONE)]
}

/** The comments that open an included document. */
export function openingOf(outline: Outline, root: Slot): readonly Line[] {
  const { aboveMarker = NONE, opening = NONE } = outline.marginsOf(root) ?? {}
  return fromFirstComment([...aboveMarker, ...opening])
}

/** The comments that close an included document. */
export function closingOf(outline: Outline, root: Slot): readonly Line[] {
  const lines = [...root.below, ...(outline.marginsOf(root)?.closing ?? NONE)]
  return lines.slice(0, lines.findLastIndex(isComment) + 1)
}

/** The comment at the end of a slot's line. That of a root with a block is part of its opening. */
export function commentOf(slot: Slot): string {
  return slot.role === 'root' && slot.holdsBlock ? '' : slot.comment
}

/** The comments that a value brings with it. */
export interface Remarks {
  /** Those from the ends of lines, the outermost first. */
  readonly comments: string[]
  /** Those that open the files that it fills. */
  readonly openings: Line[]
  /** Those that close them, and that follow the arguments of its tags. */
  closings: readonly Line[]
}

/** The comments of the slots that a value passed through, from its `use` to its `own`. */
export function remarksAround(
  outline: Outline,
  slots: readonly Slot[],
  use: Slot | undefined,
  own: Slot | undefined,
): Remarks {
  const remarks: Remarks = { comments: [], openings: [], closings: NONE }
  for (const slot of slots) {
    const isFile = slot.role === 'root' && slot !== use
    const comment = isFile || slot === use ? commentOf(slot) : ''
    if (comment) remarks.comments.push(comment)
    if (isFile) {
      for (const line of openingOf(outline, slot)) remarks.openings.push(line)
      remarks.closings = [...closingOf(outline, slot), ...remarks.closings]
    }
    if (slot !== own && slot.holdsBlock) remarks.closings = [...slot.foot, ...remarks.closings]
  }
  return remarks
}

/** All that is written above a slot's content, and on its line, for when the slot itself is gone. */
export function remarksOf(outline: Outline, slot: Slot): readonly Line[] {
  const above = slot.role === 'root' ? openingOf(outline, slot) : [...slot.above, ...slot.inner]
  return [...above, ...onOwnLine(commentOf(slot))]
}

function leadingBlanks(lines: readonly Line[]): readonly Line[] {
  const first = lines.findIndex(isComment)
  return first < 0 ? lines : lines.slice(0, first)
}
