import { CHOMPING_MODE, getScalarValue, SCALAR_STYLE, type ScalarEvent } from 'js-yaml'
import type { TreeBuilder } from '../read/reader.js'
import type { Cursor } from './cursor.js'
import { decline } from './decline.js'
import { internKey } from './key-table.js'
import type { Punctuation } from './punctuation.js'

const COLON = 0x3a
/** An empty line after an escaped line break, which js-yaml drops, or a code point past Unicode. */
const DOUBTFUL_ESCAPE = /\\\n[ \t]*\n|\\U(?!000|0010)[\da-fA-F]{8}/

/** Passes a scalar that is not left out, and gives it to the builder. */
export function readScalar(
  cursor: Cursor,
  event: ScalarEvent,
  parent: Punctuation,
  builder: TreeBuilder,
): void {
  const { text } = cursor
  const { style, valueStart: start, valueEnd: end } = event
  const isKey = event.fast && text.charCodeAt(end) === COLON
  const value = isKey ? internKey(text, start, end) : getScalarValue(text, event)
  if (style === SCALAR_STYLE.PLAIN) {
    cursor.expect(start)
    if (!event.fast) checkFolding(text.slice(start, end), parent)
    builder.scalar(value, 'plain', start, end)
    cursor.moveTo(end)
  } else if (style === SCALAR_STYLE.SINGLE_QUOTED || style === SCALAR_STYLE.DOUBLE_QUOTED) {
    const isDouble = style === SCALAR_STYLE.DOUBLE_QUOTED
    cursor.expect(start - 1)
    if (!event.fast) {
      const written = text.slice(start, end)
      checkFolding(written, parent)
      if (isDouble && DOUBTFUL_ESCAPE.test(written)) decline('an escape that js-yaml misreads')
    }
    builder.scalar(value, isDouble ? 'double' : 'single', start - 1, end + 1)
    cursor.moveTo(end + 1)
  } else {
    checkBlockScalar(cursor, event, parent)
    const blockStyle = style === SCALAR_STYLE.LITERAL_BLOCK ? 'literal' : 'folded'
    builder.scalar(value, blockStyle, cursor.at, blockScalarEnd(text, event))
    cursor.moveTo(end)
    if (cursor.hasTabbedLine) decline('a tab on the line after a block scalar')
  }
}

/** js-yaml checks the indentation of a scalar's lines only where they have text. */
function checkFolding(written: string, parent: Punctuation): void {
  if (!written.includes('\t')) return
  for (const [indentation] of written.matchAll(/(?<=\n) *(?=\t)/g))
    if (indentation.length <= parent.indent) decline('a tab as indentation')
}

function checkBlockScalar(cursor: Cursor, event: ScalarEvent, parent: Punctuation): void {
  const { text, at } = cursor
  if (!/[|>]/.test(cursor.char) || text.indexOf('\n', at) + 1 !== event.valueStart)
    decline('text that no event accounts for')
  const hasWidth = /^.[-+]?\d/.test(text.slice(at, at + 3))
  if (parent.indent < 0 && (hasWidth || event.indent < 0))
    decline('a top-level block scalar that is empty or states its indentation')
  if (hasWidth && endsInSpaces(text, event))
    decline('a line of spaces at the end of a block scalar that states its indentation')
}

/** Whether a line of spaces alone comes after the last text. */
function endsInSpaces(text: string, { valueStart, valueEnd }: ScalarEvent): boolean {
  for (let at = valueEnd - 1; at >= valueStart; at--) {
    if (text[at] !== ' ' && text[at] !== '\n') return false
    if (text[at] === ' ' && text[at - 1] === '\n') return true
  }
  return false
}

/**
 * Where a block scalar ends. The builder uses it to tell whether the text's last line break is the
 * scalar's, which that of a chomped line is not.
 */
function blockScalarEnd(text: string, { valueEnd, chomping, indent }: ScalarEvent): number {
  if (valueEnd < text.length || chomping === CHOMPING_MODE.KEEP) return valueEnd
  const lastLine = text.lastIndexOf('\n', valueEnd - 2) + 1
  return valueEnd - 1 - lastLine <= indent ? lastLine : valueEnd
}
