import { describeSyntax, YrefError, type Node, type Source, type SourceSlot } from '@yref/core'
import { isBlockScalar, readHouseStyle } from './house-style.js'
import { findLineEnd, findLineStart, placeLines, skip, startsLine } from './lines.js'
import { listSpellings, readQuotes, writeItem, writePair, type NewValue } from './new-value.js'
import type { TextEdit } from './splice.js'

/** The ways to write a new last pair into the mapping of a slot, the best first. */
export function proposeNewPairs(holder: SourceSlot, key: Node, value: NewValue): TextEdit[][] {
  const around = { style: readHouseStyle(holder.value.source), isInBrackets: !holder.holdsBlock }
  return listSpellings(value, around).map((spelling) =>
    addEntry(holder, writePair(key, spelling, around), spelling.body !== undefined),
  )
}

/** The same for a new last item of a list. It takes the quotes of the one before it. */
export function proposeNewItems(holder: SourceSlot, value: NewValue): TextEdit[][] {
  const style = readHouseStyle(holder.value.source)
  const last = holder.children.at(-1)?.value
  const quotes = last && !isBlockScalar(last) ? readQuotes(last) : undefined
  const spellings = listSpellings(value, { style, quotes, isInBrackets: !holder.holdsBlock })
  return spellings.map((spelling) => {
    const lines = holder.holdsBlock ? writeItem(spelling, style) : [spelling.head]
    return addEntry(holder, lines, spelling.body !== undefined)
  })
}

/** The ways to write a document into a file that has none, beneath its comments. */
export function proposeNewDocuments(source: Source, value: NewValue): TextEdit[][] {
  const offset = source.text.length
  const lead = offset === 0 || source.text.endsWith('\n') ? '' : '\n'
  const spellings = listSpellings(value, { style: readHouseStyle(source), isInBrackets: false })
  return spellings.map(({ head, body = [] }) => {
    const text = head === '' ? body.join('\n') : head + placeLines(body, 2)
    return [{ source, offset, end: offset, text: `${lead}${text}\n` }]
  })
}

/** In a block, it goes straight after the last entry, and so above a comment that opens the next section. */
function addEntry(holder: SourceSlot, lines: readonly string[], needsBreak: boolean): TextEdit[] {
  const last = holder.children.at(-1)
  if (!holder.holdsBlock || !last) return addInBrackets(holder, lines.join(''))
  const { source } = holder.value
  const endsFile = last.end === source.text.length
  if (endsFile) refuseOpenBlockScalar(last)
  const text = placeLines(lines, last.column) + (needsBreak && endsFile ? '\n' : '')
  return [{ source, offset: last.end, end: last.end, text }]
}

function addInBrackets(holder: SourceSlot, entry: string): TextEdit[] {
  const { source } = holder.value
  const { text } = source
  const put = (offset: number, text: string): TextEdit => ({ source, offset, end: offset, text })
  const last = holder.children.at(-1)
  if (!last) return [put(holder.valueStart + 1, entry)]
  const end = last.afterValue
  const endsInTag = last.value.kind === 'tagged' && describeSyntax(last.value).style === 'left-out'
  const comma = endsInTag || text[end - 1] === ':' ? ' ,' : ','
  // `[a: 1]` holds a mapping of one pair, which needs braces to hold two.
  if (describeSyntax(holder.value).style !== 'brackets')
    return [put(holder.start, '{'), put(end, `${comma} ${entry}}`)]

  const lineEnd = findLineEnd(text, end)
  const hasOwnLine = startsLine(text, last.start) && lineEnd < holder.afterValue
  if (!hasOwnLine) return [put(end, `${comma} ${entry}`)]
  const line = `\n${text.slice(findLineStart(text, last.start), last.start)}${entry}`
  const hasTrailingComma = skip(/[ \t]*,/y, text, end) > end
  if (hasTrailingComma) return [put(lineEnd, `${line},`)]
  return lineEnd === end ? [put(end, comma + line)] : [put(end, comma), put(lineEnd, line)]
}

/** To PyYAML, a block scalar that ends the file has no final line break. A line after it would give it one. */
function refuseOpenBlockScalar(slot: SourceSlot): void {
  const last = slot.holdsBlock ? slot.children.at(-1) : undefined
  if (last) return refuseOpenBlockScalar(last)
  const { text } = slot.value.source
  const isStripped = /^.\d?-/.test(text.slice(slot.valueStart, slot.valueStart + 3))
  if (!isBlockScalar(slot.value) || isStripped || slot.afterValue < text.length) return
  throw new YrefError('would-change', 'the new text would change this value too', {
    at: slot.value,
    help: 'the file ends inside it; end the file with a line break, or put a - after the | or >',
  })
}
