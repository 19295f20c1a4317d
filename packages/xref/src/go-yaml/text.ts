const CHUNK = 16_384

/** Collects text in flat chunks, so millions of pieces are never alive at once. */
export class TextBuilder {
  #chunks = ''
  #pending = ''

  add(text: string): void {
    // A long text is already made of chunks, which are shared and not copied.
    if (text.length >= CHUNK) this.#chunks = this.toString() + text
    else if ((this.#pending += text).length >= CHUNK) this.toString()
  }

  toString(): string {
    // Reading a character makes V8 flatten the rope.
    this.#pending.charCodeAt(0)
    this.#chunks += this.#pending
    this.#pending = ''
    return this.#chunks
  }
}
