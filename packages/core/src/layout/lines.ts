/** A comment on a line of its own, or a blank line. */
export interface Line {
  /** How far it stands in from the entry that it goes with. */
  readonly indent: number
  /** From the `#` on. It is empty for a blank line. */
  readonly text: string
}

/** No lines. */
export const NONE: readonly Line[] = []

/** Whether a line is a comment. */
export function isComment({ text }: Line): boolean {
  return text !== ''
}

/** Lines without the blank ones at their start. */
export function fromFirstComment(lines: readonly Line[]): readonly Line[] {
  const first = lines.findIndex(isComment)
  return first < 0 ? NONE : lines.slice(first)
}

/** A comment from the end of a line, for a line of its own. */
export function onOwnLine(comment: string): readonly Line[] {
  return comment.includes('#') ? [{ indent: 0, text: comment.trimStart() }] : NONE
}

/** Where a sticky pattern stops matching. */
export function past(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start
  return pattern.test(text) ? pattern.lastIndex : start
}

/** Where the line that holds an offset ends, before its break. */
export function endOfLine(text: string, offset: number): number {
  const end = text.indexOf('\n', offset)
  return end < 0 ? text.length : end
}

/** The column of an offset. */
export function columnOf(text: string, offset: number): number {
  return offset === 0 ? 0 : offset - text.lastIndexOf('\n', offset - 1) - 1
}

/** The number of spaces that stand at an offset. */
export function spacesAt(text: string, offset: number): number {
  let end = offset
  while (text.charCodeAt(end) === 0x20) end++
  return end - offset
}

/** Past the spaces and tabs at an offset. */
export function pastBlanks(text: string, offset: number): number {
  while (text[offset] === ' ' || text[offset] === '\t') offset++
  return offset
}

/** Moves every line but the first to the right, or to the left. Empty lines stay empty. */
export function shifted(text: string, by: number): string {
  if (by === 0 || !text.includes('\n')) return text
  if (by > 0) return text.replace(/\n(?=[^\n])/g, `\n${' '.repeat(by)}`)
  return text.replace(new RegExp(`\\n {1,${-by}}`, 'g'), '\n')
}
