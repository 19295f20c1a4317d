// Steps through the lines of a source's text, and moves lines sideways.

/** Where the line that holds an offset starts. */
export function findLineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1
}

/** Where that line ends, before its break. */
export function findLineEnd(text: string, offset: number): number {
  return skip(/[^\n]*/y, text, offset)
}

/** Whether only spaces stand before an offset on its line. */
export function startsLine(text: string, offset: number): boolean {
  return /^[ \t]*$/.test(text.slice(findLineStart(text, offset), offset))
}

/** Where a sticky pattern ends, or else where it was tried. */
export function skip(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start
  return pattern.test(text) ? pattern.lastIndex : start
}

/** Moves every line but the first to the right, or to the left. Empty lines stay empty. */
export function shiftLines(text: string, by: number): string {
  if (by >= 0) return text.replace(/\n(?=[^\n])/g, `\n${' '.repeat(by)}`)
  return text.replace(new RegExp(`\\n {1,${-by}}`, 'g'), '\n')
}

/** Some lines at a column, each after a line break. */
export function placeLines(lines: readonly string[], column: number): string {
  return shiftLines(lines.map((line) => `\n${line}`).join(''), column)
}
