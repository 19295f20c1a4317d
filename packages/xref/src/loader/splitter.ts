import { detectEncoding, type Encoding } from '@yref/core'

/** The bytes of at most one document, which can be read on their own. */
export interface Piece {
  readonly text: Uint8Array
  readonly firstLine: number
}

const [TAB, LF, CR, SPACE, HASH, PERCENT, DASH, DOT, BOM] = [9, 10, 13, 32, 35, 37, 45, 46, 0xfeff]
const END = -1

/**
 * Cuts a stream at its document markers, which YAML allows nowhere else at the start of a line.
 * It looks at code units and decodes nothing, so a bad byte is reported by core, with its line.
 */
export class Splitter {
  readonly #maxBytes: number
  #bytes = new Uint8Array(1024)
  #length = 0
  #encoding: Encoding | undefined
  /** Where the piece under way starts, and on which line. */
  #start = 0
  #firstLine = 1
  /** Where the line under way starts, how far it has been searched for its end, and its number. */
  #lineStart = 0
  #searched = 0
  #line = 1
  /** Whether the piece holds more than comments and directives, before the line under way. */
  #hasDocument = false

  constructor(maxBytes: number) {
    this.#maxBytes = maxBytes
  }

  /** Takes more bytes, and gives the pieces that they complete. */
  *push(chunk: Uint8Array): Generator<Piece> {
    this.#append(chunk)
    if (this.#length >= 4) this.#encoding ??= detectEncoding(this.#bytes.subarray(0, this.#length))
    if (!this.#encoding) return
    yield* this.#scan(this.#encoding, false)
    // Core refuses this piece by its size, so a document with no end cannot fill the memory.
    if (this.#length - this.#start > this.#maxBytes + 16) yield this.#cut(this.#length, this.#line)
  }

  /** Gives what is left when the stream has ended. */
  *end(): Generator<Piece> {
    this.#encoding ??= detectEncoding(this.#bytes.subarray(0, this.#length))
    yield* this.#scan(this.#encoding, true)
    if (this.#length > this.#start) yield this.#cut(this.#length, this.#line)
  }

  *#scan({ width }: Encoding, isLast: boolean): Generator<Piece> {
    for (;;) {
      const first = this.#afterByteOrderMark(this.#lineStart, width)
      const marker = this.#markerAt(first, width, isLast)
      if (marker === DASH && this.#hasDocument) yield this.#cut(this.#lineStart, this.#line)

      const next = this.#nextLine(width)
      if (next === undefined) return
      if (marker === DOT) yield this.#cut(next, this.#line + 1)
      else this.#hasDocument ||= this.#isContent(first, width)
      this.#lineStart = this.#searched = next
      this.#line++
    }
  }

  /** Where the next line starts, if that is known yet. */
  #nextLine(width: number): number | undefined {
    for (let at = this.#searched; ; at += width) {
      const unit = this.#unit(at)
      if (unit === LF) return at + width
      if (unit !== END && unit !== CR) continue
      const following = unit === CR ? this.#unit(at + width) : END
      if (following === END) {
        // A CR may yet turn out to be half of a CRLF.
        this.#searched = at
        return undefined
      }
      return at + (following === LF ? 2 : 1) * width
    }
  }

  #markerAt(at: number, width: number, isLast: boolean): number | undefined {
    const unit = this.#unit(at)
    if (unit !== DASH && unit !== DOT) return undefined
    if (this.#unit(at + width) !== unit || this.#unit(at + 2 * width) !== unit) return undefined
    const after = this.#unit(at + 3 * width)
    return [SPACE, TAB, LF, CR].includes(after) || (after === END && isLast) ? unit : undefined
  }

  #isContent(first: number, width: number): boolean {
    let at = first
    while (this.#unit(at) === SPACE || this.#unit(at) === TAB) at += width
    const unit = this.#unit(at)
    return unit !== LF && unit !== CR && unit !== HASH && !(unit === PERCENT && at === first)
  }

  #afterByteOrderMark(at: number, width: number): number {
    if (width > 1) return this.#unit(at) === BOM ? at + width : at
    return this.#unit(at) === 0xef && this.#unit(at + 1) === 0xbb && this.#unit(at + 2) === 0xbf
      ? at + 3
      : at
  }

  #unit(at: number): number {
    const { width = 1, littleEndian = false } = this.#encoding ?? {}
    if (at + width > this.#length) return END
    let unit = 0
    for (let byte = 0; byte < width; byte++) {
      unit = unit * 256 + (this.#bytes[at + (littleEndian ? width - 1 - byte : byte)] ?? 0)
    }
    return unit
  }

  #cut(end: number, nextLine: number): Piece {
    const { width = 1, littleEndian = false } = this.#encoding ?? {}
    // A piece is decoded on its own, so one that is not UTF-8 must say what it is.
    const mark = width === 1 ? [] : [0, 0, 0xfe, 0xff].slice(-width)
    const text = new Uint8Array(mark.length + end - this.#start)
    text.set(littleEndian ? mark.reverse() : mark)
    text.set(this.#bytes.subarray(this.#start, end), mark.length)

    const piece = { text, firstLine: this.#firstLine }
    this.#start = end
    this.#firstLine = nextLine
    this.#hasDocument = false
    return piece
  }

  /** Drops the bytes that have been handed on, once there is no more room. */
  #append(chunk: Uint8Array): void {
    if (this.#length + chunk.length > this.#bytes.length) {
      const kept = this.#bytes.subarray(this.#start, this.#length)
      this.#bytes = new Uint8Array((kept.length + chunk.length) * 2)
      this.#bytes.set(kept)
      this.#length -= this.#start
      this.#lineStart -= this.#start
      this.#searched -= this.#start
      this.#start = 0
    }
    this.#bytes.set(chunk, this.#length)
    this.#length += chunk.length
  }
}
