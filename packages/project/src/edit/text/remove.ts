import { toNode, type SourceSlot } from '@yref/core'
import { findLineEnd, findLineStart, skip, startsLine } from './lines.js'
import { proposeReplacements } from './replace.js'
import type { TextEdit } from './splice.js'

type Stretch = readonly [offset: number, end: number]

/** White space and comments. A no-break space is text. */
const SPACE = /(?:[ \t\n]|#[^\n]*)*/y
/** The comma after an entry in brackets, if it has one. */
const OWN_COMMA = /(?:(?:[ \t\n]|#[^\n]*\n)*,)?[ \t]*/y

/** The ways to take a pair or an item out of its file, with its comments, the best first. */
export function proposeRemovals(slot: SourceSlot): TextEdit[][] {
  const { parent } = slot
  if (!parent) return []
  // With nothing left of it, a block would be null.
  if (parent.children.length === 1) {
    const empty = { node: toNode(slot.role === 'pair' ? {} : []) }
    return proposeReplacements(parent, empty, parent.value.kind === 'tagged')
  }
  const { source } = slot.value
  const ways = slot.isInBrackets ? cutFromBrackets(slot, parent) : cutFromBlock(slot)
  return ways.map((way) => way.map(([offset, end]) => ({ source, offset, end, text: '' })))
}

function cutFromBlock(slot: SourceSlot): Stretch[][] {
  const { text } = slot.value.source
  // After a dash, the next entry comes up in its place.
  if (!startsLine(text, slot.start)) return [[[slot.start, skip(/[ \t\n]*/y, text, slot.end)]]]
  const [top, bottom] = findOwnLines(slot, slot.end)
  // A block scalar above it may be one that keeps the blank lines after it.
  return [[[top, bottom]], [[top, skip(/\n*/y, text, bottom)]]]
}

function cutFromBrackets(slot: SourceSlot, { children }: SourceSlot): Stretch[][] {
  const { text } = slot.value.source
  const { start, afterValue } = slot
  const end = skip(OWN_COMMA, text, afterValue)
  // The last entry takes the comma before it along, unless it has one of its own.
  const takesComma = slot === children.at(-1) && !text.slice(afterValue, end).includes(',')
  const comma = takesComma ? skip(SPACE, text, children.at(-2)?.afterValue ?? start) : undefined
  const endsLine = end === findLineEnd(text, end) || text[end] === '#'
  if (startsLine(text, start) && endsLine) {
    const lines = findOwnLines(slot, end)
    return [comma === undefined ? [lines] : [[comma, comma + 1], lines]]
  }
  if (comma === undefined || text.slice(comma, start).includes('#')) return [[[start, end]]]
  return [[[comma, afterValue]]]
}

/** The whole lines of an entry and of its comments. Of blank lines on both sides, those above stay. */
function findOwnLines(slot: SourceSlot, end: number): Stretch {
  const { text } = slot.value.source
  const top = findLineStart(text, slot.commentStart)
  const bottom = Math.min(findLineEnd(text, end) + 1, text.length)
  const followsBlank = top === 0 || text[top - 2] === '\n'
  return [top, followsBlank ? skip(/\n*/y, text, bottom) : bottom]
}
