import { looksTyped } from './typing.js'

/** Most strings are ASCII with no space, and start with a letter. One test settles those. */
const WORD = /^(?!(?:y|n|yes|no|on|off|true|false|null)$)[a-z_/][!-~]*$(?<!:)/i

/**
 * What only an escape can hold. go-yaml counts emoji in. It writes U+2028 and U+2029 as line breaks
 * and indents after them, which gives a YAML 1.2 reader extra spaces, so those are escaped too.
 */
const UNPRINTABLE = /[^\t\n -~\xa0-\u2027\u202a-\ud7ff\ue000-\ufefe\uff00-\ufffd]/
const NOT_PLAIN = /^(?:[ #,[\]{}&*!|>'"%@`]|[-?](?: |$)|---|\.\.\.)|:(?: |$)| (?:#|$)/
const ESCAPED = /[^ !#-[\]-~\xa0-\u2027\u202a-\ud7ff\ue000-\ufefe\uff00-\ufffd]/gu
const SHORT_ESCAPES = new Map(
  Array.from('\0\x07\b\t\n\v\f\r\x1b"\\\x85\xa0\u2028\u2029', (character, index) => [
    character,
    '0abtnvfre"\\N_LP'.charAt(index),
  ]),
)

/** Whether a string is written as it is, wherever it stands. */
export function isWord(text: string): boolean {
  return WORD.test(text)
}

/** Spells a string on one line: bare if it can be, else in single quotes, else in double quotes. */
export function inlineString(text: string): string {
  if (needsEscapes(text) || looksTyped(text)) return doubleQuoted(text)
  return NOT_PLAIN.test(text) ? `'${text.replaceAll("'", "''")}'` : text
}

/** Whether a text can stand without quotes, whatever type it is then given. */
export function canBeBare(text: string): boolean {
  return text !== '' && !needsEscapes(text) && !NOT_PLAIN.test(text)
}

/**
 * Spells a string of several lines as a block at `column`, which is `step` past its parent. Gives
 * `undefined` for any other string, and for one with a space that a line's end would hide.
 */
export function blockString(text: string, column: number, step: number): string | undefined {
  if (!text.includes('\n') || UNPRINTABLE.test(text) || / (?:\n|$)/.test(text)) return undefined
  const isClosed = text.endsWith('\n')
  const chomping = !isClosed ? '-' : text === '\n' || text.endsWith('\n\n') ? '+' : ''
  // go-yaml says 4 even where it indents by 2, and drops a first empty line. Both change the text.
  const indentation = /^[ \n]/.test(text) ? step : ''
  const lines = `\n${isClosed ? text.slice(0, -1) : text}`
  return `|${indentation}${chomping}${lines.replace(/\n(?=[^\n])/g, `\n${' '.repeat(column)}`)}`
}

function needsEscapes(text: string): boolean {
  return UNPRINTABLE.test(text) || /[\t\n]/.test(text)
}

function doubleQuoted(text: string): string {
  // After a leading byte order mark, go-yaml escapes every character.
  return `"${text.replace(text.startsWith('\ufeff') ? /./gsu : ESCAPED, escape)}"`
}

function escape(character: string): string {
  const short = SHORT_ESCAPES.get(character)
  if (short) return `\\${short}`
  const point = character.codePointAt(0) ?? 0
  const [letter, width] = point <= 0xff ? ['x', 2] : point <= 0xffff ? ['u', 4] : ['U', 8]
  return `\\${letter}${point.toString(16).toUpperCase().padStart(width, '0')}`
}
