import { YrefError } from '@yref/core'
import { Splitter, type Piece } from './splitter.js'

/** What a decoder reads: text, bytes, a Node stream, a web stream, or any other source of chunks. */
export type DecoderInput = string | Uint8Array | AsyncIterable<string | Uint8Array>

/** A whole text is fed in slices too, so that the splitter never holds a second copy of it. */
const SLICE = 65_536

/** Cuts text or bytes into documents, no further than the caller asks. */
export function* splitText(input: string | Uint8Array, maxBytes: number): Generator<Piece> {
  const feed = new Feed(new Splitter(maxBytes))
  yield* feed.push(input)
  yield* feed.end()
}

/** Cuts a stream into documents, each as soon as it is complete. */
export async function* splitStream(input: DecoderInput, maxBytes: number): AsyncGenerator<Piece> {
  const feed = new Feed(new Splitter(maxBytes))
  for await (const chunk of readChunks(input)) yield* feed.push(chunk)
  yield* feed.end()
}

async function* readChunks(
  input: DecoderInput,
): AsyncGenerator<string | Uint8Array, void, undefined> {
  if (typeof input !== 'object' || input === null || !(Symbol.asyncIterator in input))
    return yield input
  try {
    yield* input
  } catch (cause) {
    throw new YrefError('unreadable-file', `cannot read the stream: ${String(cause)}`, { cause })
  }
}

/** Brings chunks of text and of bytes to the splitter as bytes. */
class Feed {
  readonly #splitter: Splitter
  readonly #encoder = new TextEncoder()
  /** The first half of a surrogate pair that a chunk's end has cut in two. */
  #half = ''

  constructor(splitter: Splitter) {
    this.#splitter = splitter
  }

  *push(chunk: string | Uint8Array): Generator<Piece> {
    // Anything else has no length, and would pass for empty.
    if (
      typeof chunk !== 'string' &&
      !(ArrayBuffer.isView(chunk) && chunk.BYTES_PER_ELEMENT === 1)
    ) {
      throw new YrefError(
        'bad-option',
        'the input must be a string or a Uint8Array, or a stream of them',
      )
    }
    for (let at = 0; at < chunk.length; at += SLICE) {
      const slice =
        typeof chunk === 'string'
          ? this.#encode(chunk.slice(at, at + SLICE))
          : chunk.subarray(at, at + SLICE)
      yield* this.#splitter.push(slice)
    }
  }

  *end(): Generator<Piece> {
    if (this.#half) yield* this.#splitter.push(Uint8Array.of(0xff))
    yield* this.#splitter.end()
  }

  #encode(chunk: string): Uint8Array {
    const text = this.#half + chunk
    this.#half = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : ''
    const whole = text.slice(0, text.length - this.#half.length)
    const broken = whole.search(/\p{Cs}/u)
    if (broken < 0) return this.#encoder.encode(whole)
    // The encoder would put U+FFFD for half a pair. A bad byte makes it an error at its line instead.
    return Uint8Array.from([...this.#encoder.encode(whole.slice(0, broken)), 0xff])
  }
}
