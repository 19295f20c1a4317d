// Steps through a source's text. Each function takes an offset, and most give a later one.

/** White space and comments. */
export const SPACE = /(?:[ \t\n]+|#[^\n]*)*/y
/** White space, comments, tags and anchors: all that may stand before a node's own text. */
export const PROPERTIES = /(?:[ \t\n]+|#[^\n]*|!<[^>]*>|[!&][^ \t\n,[\]{}]*)*/y
/** A tag, such as `!local` or `!<uri>`. */
export const TAG = /!<[^>\s]*>|![^\s,[\]{}]*/y

/** Where a sticky pattern stops matching, or `start` if it does not match there. */
export function skip(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start
  return pattern.test(text) ? pattern.lastIndex : start
}

/** The offset past the spaces and tabs that stand at an offset. */
export function skipBlanks(text: string, offset: number): number {
  while (text[offset] === ' ' || text[offset] === '\t') offset++
  return offset
}

/** Where the line that holds an offset ends, before its break. */
export function endOfLine(text: string, offset: number): number {
  const end = text.indexOf('\n', offset)
  return end < 0 ? text.length : end
}

/** The column of an offset, from 0. */
export function findColumn(text: string, offset: number): number {
  return offset === 0 ? 0 : offset - text.lastIndexOf('\n', offset - 1) - 1
}

/** The number of spaces that stand at an offset. */
export function countSpaces(text: string, offset: number): number {
  let end = offset
  while (text.charCodeAt(end) === 0x20) end++
  return end - offset
}
