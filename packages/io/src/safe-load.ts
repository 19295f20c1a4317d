import { createLoader, YrefError, type Input, type Loader, type LoaderOptions } from '@yref/core'
import { likePyYaml, preset } from './plugin.js'

/** A stream of chunks. One from `fs.createReadStream` has a `path`, and so resolves its directives. */
export interface ChunkStream extends AsyncIterable<string | Uint8Array> {
  /** The file that it reads. */
  readonly path?: string | Uint8Array
}

/**
 * Loads one document as yaml-io does. A path or a file URL resolves its directives; any other
 * string is plain YAML. One line that ends in `.yaml` or `.yml` and names no file is an error.
 *
 * Whether a string is a path is a guess, which is wrong for untrusted text: pass that as `{ text }`.
 */
export function safeLoad(input: Input | Uint8Array, options: LoaderOptions = {}): unknown {
  const guess = guessInput(input)
  try {
    return chooseLoader(guess, options).loadSync(guess)
  } catch (error) {
    const text = textAfterAll(input, error)
    return chooseLoader(text, options).loadSync(text)
  }
}

/** The async twin of {@link safeLoad}, which also takes a read stream. */
export async function safeLoadAsync(
  input: Input | Uint8Array | ChunkStream,
  options: LoaderOptions = {},
): Promise<unknown> {
  const isStream = typeof input === 'object' && input !== null && Symbol.asyncIterator in input
  const guess = isStream
    ? await drain(input, createLoader(options).limits.fileBytes)
    : guessInput(input)
  try {
    return await chooseLoader(guess, options).load(guess)
  } catch (error) {
    const text = textAfterAll(input, error)
    return chooseLoader(text, options).load(text)
  }
}

function guessInput(input: Input | Uint8Array): Input {
  if (typeof input !== 'string') return ArrayBuffer.isView(input) ? { text: input } : input
  return /^[^\n\r\0]{1,4096}$/.test(input) ? input : { text: input }
}

/** Rethrows the error, unless it only says that a string which could be YAML names no file. */
function textAfterAll(input: unknown, error: unknown): Input {
  const namesNoFile =
    error instanceof YrefError &&
    !error.location &&
    ['file-not-found', 'not-a-file'].includes(error.code)
  if (!namesNoFile || typeof input !== 'string' || /\.ya?ml$|^file:\/\//i.test(input)) throw error
  return { text: input }
}

/** Text that is no file gets no directives and no working directory, so it can read nothing. */
function chooseLoader(input: Input, options: LoaderOptions): Loader {
  const isPlain =
    typeof input === 'object' && input !== null && 'text' in input && input.path === undefined
  return createLoader(isPlain ? likePyYaml(options) : preset(options))
}

async function drain(stream: ChunkStream, maxBytes: number): Promise<Input> {
  const chunks: (string | Uint8Array)[] = []
  let length = 0
  try {
    for await (const chunk of stream) {
      chunks.push(chunk)
      // The loader will refuse it for its size, so there is no need to read on.
      if ((length += chunk.length) > maxBytes) break
    }
  } catch (cause) {
    const isMissing =
      typeof cause === 'object' && cause !== null && 'code' in cause && cause.code === 'ENOENT'
    throw new YrefError(
      isMissing ? 'file-not-found' : 'unreadable-file',
      `cannot read the stream: ${String(cause)}`,
      { cause },
    )
  }
  const isText = chunks.every((chunk) => typeof chunk === 'string')
  const text = isText ? chunks.join('') : new Uint8Array(await new Blob(chunks).arrayBuffer())
  const { path } = stream
  return { text, path: typeof path === 'object' ? new TextDecoder().decode(path) : path }
}
