const CHUNK = 16_384
/** V8's longest string. */
const LONGEST = 2 ** 29 - 24

/** Collects text. Each chunk is flattened as it fills, so millions of pieces are never alive at once. */
export class Output {
  readonly #chunks: string[] = []
  readonly #breaks: string[] = []
  #pending = ''
  #length = 0

  add(text: string): void {
    this.#pending += text
    if (this.#pending.length < CHUNK) return
    this.#length += this.#pending.length
    if (this.#length > LONGEST) throw new RangeError('Invalid string length')
    // Reading a character makes V8 flatten the rope.
    this.#pending.charCodeAt(0)
    this.#chunks.push(this.#pending)
    this.#pending = ''
  }

  /** A line break, and the spaces up to a column. */
  lineBreak(column: number): string {
    return (this.#breaks[column] ??= `\n${' '.repeat(column)}`)
  }

  toString(): string {
    return [...this.#chunks, this.#pending].join('')
  }
}
