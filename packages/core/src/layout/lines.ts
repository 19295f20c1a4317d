/** A comment on a line of its own, or a blank line. */
export interface CommentLine {
  /** How far it stands in from the entry that it goes with. */
  readonly indent: number
  /** From the `#` on. It is empty for a blank line. */
  readonly text: string
}

/** No lines. */
export const NO_LINES: readonly CommentLine[] = []

/** Whether a line is a comment. */
export function isComment({ text }: CommentLine): boolean {
  return text !== ''
}

/** Lines without the blank ones at their start. */
export function fromFirstComment(lines: readonly CommentLine[]): readonly CommentLine[] {
  const first = lines.findIndex(isComment)
  return first < 0 ? NO_LINES : lines.slice(first)
}

/** A comment from the end of a line, for a line of its own. */
export function onOwnLine(comment: string): readonly CommentLine[] {
  return comment.includes('#') ? [{ indent: 0, text: comment.trimStart() }] : NO_LINES
}

/** Moves every line but the first to the right, or to the left. Empty lines stay empty. */
export function shiftLines(text: string, by: number): string {
  if (by === 0 || !text.includes('\n')) return text
  if (by > 0) return text.replace(/\n(?=[^\n])/g, `\n${' '.repeat(by)}`)
  return text.replace(new RegExp(`\\n {1,${-by}}`, 'g'), '\n')
}
