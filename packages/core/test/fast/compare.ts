import { createLoader, fastReader, YrefError } from '@yref/core'
import type { LoaderOptions, Reader, Source } from '@yref/core'
import { outline } from './outline.js'

/** What the two readers make of one text. */
export interface Comparison {
  /** Whether the fast reader read it, rather than declined it. */
  readonly isAccepted: boolean
  /** The source tree and the verdict of a loader with the fast reader. */
  readonly fast: readonly string[]
  /** The same from a loader without it. */
  readonly plain: readonly string[]
}

/** Makes a function that loads a text with the fast reader and without it. */
export function comparer(
  options: LoaderOptions = {},
  reader = fastReader,
): (text: string) => Comparison {
  let isAccepted = false
  const withFast = observer({
    ...options,
    reader: ((text, builder) => (isAccepted = reader(text, builder))) satisfies Reader,
  })
  const without = observer({ ...options, reader: 'yaml' })
  return (text) => {
    isAccepted = false
    const fast = withFast(text)
    return { isAccepted, fast, plain: without(text) }
  }
}

function observer(options: LoaderOptions): (text: string) => string[] {
  let lines: string[] = []
  // A plugin sees the source even if it then fails to resolve.
  const file = (source: Source): void => void (lines = outline(source))
  const loader = createLoader({ ...options, unknownTags: 'keep', plugins: [{ name: 'see', file }] })
  return (text) => {
    lines = []
    try {
      loader.resolveSync({ text })
      return lines
    } catch (error) {
      if (!(error instanceof YrefError)) throw error
      return [...lines, `${error.code} ${JSON.stringify(error.location)} ${error.message}`]
    }
  }
}
