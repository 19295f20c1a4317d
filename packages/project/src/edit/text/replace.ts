import { describeSyntax, type SourceSlot } from '@yref/core'
import { isBlockScalar, readHouseStyle, stripTag, type HouseStyle } from './house-style.js'
import { findLineEnd, findLineStart, placeLines, skip, startsLine } from './lines.js'
import { listSpellings, measureStep, readQuotes } from './new-value.js'
import type { NewValue, Spelling } from './new-value.js'
import type { TextEdit } from './splice.js'

/** Where the text lies that a new value replaces. */
interface OldValue {
  readonly start: number
  readonly end: number
  /** What must come before new text there. */
  readonly lead: string
  /** The column of a block scalar's lines, and where they end. */
  readonly body?: { readonly column: number; readonly end: number }
}

/**
 * The ways to write a value in place of a slot's, the best first. Its anchor and its comment stay.
 *
 * @param keepsTag - Whether its tag stays too.
 */
export function proposeReplacements(
  slot: SourceSlot,
  value: NewValue,
  keepsTag = false,
): TextEdit[][] {
  const style = readHouseStyle(slot.value.source)
  const quotes = readQuotes(keepsTag ? stripTag(slot.value) : slot.value)
  const old = measureOldValue(slot, keepsTag)
  const spellings = listSpellings(value, { style, quotes, isInBrackets: slot.isInBrackets })
  return spellings.map((spelling) => writeSpelling(slot, old, spelling, style))
}

function measureOldValue(slot: SourceSlot, keepsTag: boolean): OldValue {
  const { value, valueStart, afterValue } = slot
  const { text, definitions } = value.source
  const losesTag = value.kind !== 'alias' && value.tag !== undefined && !keepsTag
  if (describeSyntax(value).style === 'left-out' && !losesTag) {
    // In `{a, b}` and in `? a`, the colon is left out too.
    const lacksColon = slot.role === 'pair' && text[slot.afterIndicator - 1] !== ':'
    const colon = slot.isInBrackets ? ':' : `${placeLines([':'], slot.column)}`
    return { start: afterValue, end: afterValue, lead: lacksColon ? `${colon} ` : ' ' }
  }

  // The comments above a block's first entry go with it, but those that open a document stay.
  const first = slot.holdsBlock && slot.role !== 'root' ? slot.children[0] : undefined
  const ownStart = first?.commentStart ?? valueStart
  const start = keepsTag ? ownStart : Math.min(value.offset, ownStart)
  // An anchor may stand between a tag and its value.
  const anchor = definitions.find((each) => each.node === value && each.offset > start)
  const lead = anchor ? `&${anchor.name} ` : ''
  if (isBlockScalar(value)) {
    const end = skip(/.[-+\d]*/y, text, valueStart)
    const lines = text.slice(findLineEnd(text, end), afterValue)
    const column = /\n( *)[^ \t\n]/.exec(lines)?.[1]?.length ?? 0
    return { start, end, lead, body: { column, end: afterValue } }
  }
  // The comment after a block's last line speaks of that line.
  return { start, end: slot.holdsBlock ? findLineEnd(text, afterValue) : afterValue, lead }
}

function writeSpelling(
  slot: SourceSlot,
  old: OldValue,
  spelling: Spelling,
  style: HouseStyle,
): TextEdit[] {
  const { source } = slot.value
  const { text } = source
  const { head, body } = spelling
  const isBlock = head === '' && body !== undefined
  const column = old.start - findLineStart(text, old.start)
  if (isBlock && column > slot.column && hasLinesToItself(text, old)) {
    const lines = placeLines(body, column).slice(1 + column)
    return [{ source, offset: old.start, end: old.end, text: lines }]
  }

  const { start, lead } = chooseStart(slot, old, isBlock)
  const first = {
    source,
    offset: start,
    end: old.end,
    text: isBlock ? lead.trimEnd() : lead + head,
  }
  if (!body && !old.body) return [first]

  // The lines go after the comment of the first one.
  const offset = findLineEnd(text, old.end)
  const end = old.body?.end ?? offset
  const step = slot.role === 'pair' ? measureStep(spelling, style) : style.item
  const oldColumn = head.match(/^[|>]/) ? old.body?.column : undefined
  const lines = placeLines(body ?? [], oldColumn || Math.max(slot.column, 0) + step)
  return [first, { source, offset, end, text: body && end === text.length ? `${lines}\n` : lines }]
}

/** Whether a block could start where a value does: after nothing but dashes, and with no comment after it. */
function hasLinesToItself(text: string, { start, end, lead, body }: OldValue): boolean {
  const before = text.slice(findLineStart(text, start), start)
  return /^ *(?:- +)*$/.test(before) && lead === '' && !body && end === findLineEnd(text, end)
}

/** Where the new value's first line goes, and what comes before it. */
function chooseStart(
  slot: SourceSlot,
  old: OldValue,
  isBlock: boolean,
): Pick<OldValue, 'start' | 'lead'> {
  const { text } = slot.value.source
  let wordEnd = old.start
  while (wordEnd > 0 && ' \t\n'.includes(text.charAt(wordEnd - 1))) wordEnd--
  const isOnOwnLine = startsLine(text, old.start)
  const followsComment = /(?:^|[ \t])#/.test(text.slice(findLineStart(text, wordEnd), wordEnd))
  // What stood beneath its key comes up beside it, unless a comment is in the way.
  const rises = slot.role === 'pair' && slot.holdsBlock && isOnOwnLine && !followsComment
  if (rises) return { start: wordEnd, lead: ` ${old.lead}` }
  if (old.lead !== '') return old
  if (isBlock && !isOnOwnLine) return { start: wordEnd, lead: '' }
  // A list may stand in its key's column, but no other value may.
  const column = old.start - findLineStart(text, old.start)
  const lack = isOnOwnLine && column <= slot.column ? slot.column + 2 - column : 0
  return { start: old.start, lead: ' '.repeat(lack) }
}
