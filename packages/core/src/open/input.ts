import { fileURLToPath } from '#platform'
import { describeThrown, YrefError } from '../errors/error.js'
import { isObject } from '../run/task.js'

/** YAML that is given directly. */
export interface TextInput {
  /** The YAML, as text or as bytes in any encoding that a file may have. */
  text: string | Uint8Array
  /**
   * The file that the text stands in for. Without one, its paths start from the working directory
   * and it can read only what `allow` names.
   */
  path?: string | URL
  /** The number of its first line, when it is a part of something longer. */
  firstLine?: number
}

/** What to load: a path, a file URL, or text. */
export type Input = string | URL | TextInput

/** Brings every form of input to one. */
export function normalizeInput(
  input: Input,
): { path: string; text?: undefined } | (TextInput & { path?: string }) {
  // Not `instanceof`: under jsdom there are two classes of URL.
  if (typeof input === 'string' || (isObject(input) && 'href' in input))
    return { path: toPath(input) }
  if (!isObject(input) || !(typeof input.text === 'string' || ArrayBuffer.isView(input.text))) {
    throw new YrefError('bad-option', 'the input must be a path, a file URL or { text }')
  }
  return { ...input, path: input.path === undefined ? undefined : toPath(input.path) }
}

/** The path that a path or a file URL names. */
export function toPath(input: string | URL): string {
  if (typeof input === 'string' && !input.startsWith('file://')) {
    if (input !== '' && !/[\n\0]/.test(input)) return input
    throw new YrefError('bad-path', 'the input is not a path', {
      help: 'pass YAML itself as { text }',
    })
  }
  try {
    return fileURLToPath(input)
  } catch (cause) {
    throw new YrefError('bad-path', `the input is not a file URL: ${describeThrown(cause)}`, {
      cause,
    })
  }
}
