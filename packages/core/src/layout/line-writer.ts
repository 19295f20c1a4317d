import { Output } from '../write/output.js'
import { isComment, type CommentLine } from './lines.js'

/** Collects lines, and sees to it that no comment or blank line becomes part of a block scalar. */
export class LineWriter {
  readonly #out = new Output()
  /** The dashes that wait for the first line of their item, and the column of the first. */
  #dashes: { text: string; column: number } | undefined
  /** The block scalar that the last line belongs to. */
  #block: { column: number; keepsBlanks: boolean } | undefined
  #isAfterBlank = false

  /** Adds text that starts at a column, and ends its last line. */
  add(column: number, text: string): void {
    this.#out.add(`${this.#lead(column)}${text}\n`)
    this.#dashes = this.#block = undefined
    this.#isAfterBlank = false
  }

  /** Starts a line with an indicator, for the next text to go on with. */
  begin(column: number, indicator: string): void {
    this.#dashes = { text: this.#lead(column) + indicator, column: this.#dashes?.column ?? column }
  }

  /** Notes that the last text ended in a block scalar, whose parent stands at or after `column`. */
  endsInBlock(column: number, header: string): void {
    this.#block = { column, keepsBlanks: header.includes('+') }
  }

  /** Adds comments and blank lines. Those of an item's first entry go above its dash. */
  addComments(column: number, lines: readonly CommentLine[]): void {
    if (lines.length === 0) return
    // Blank lines that come from two places do not add up.
    let skipsBlanks = this.#isAfterBlank
    for (const line of lines) {
      if (isComment(line)) {
        const wanted = (this.#dashes?.column ?? column) + line.indent
        const most = this.#block ? this.#block.column - line.text.indexOf('#') : wanted
        const indent = Math.min(wanted, most)
        // A comment that holds its own indentation cannot follow a block scalar at the margin.
        const text = this.#block && most < 0 ? `#${line.text}` : line.text
        this.#out.add(`${' '.repeat(Math.max(indent, 0))}${text}\n`)
        this.#block = undefined
        this.#isAfterBlank = skipsBlanks = false
      } else if (!skipsBlanks && !this.#block?.keepsBlanks) {
        this.#out.add('\n')
        this.#isAfterBlank = true
      }
    }
  }

  toString(): string {
    return this.#out.toString()
  }

  #lead(column: number): string {
    return (this.#dashes?.text ?? '').padEnd(column)
  }
}
