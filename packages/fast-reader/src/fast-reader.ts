import type { Reader } from '@yref/core'
import { parseEvents } from 'js-yaml'
import { replay } from './replay.js'

/**
 * Reads YAML with js-yaml's event parser, for `createLoader({ reader: fastReader })`. It never
 * changes a result or an error: it declines any text that `yaml` would refuse or read differently.
 */
export const fastReader: Reader = (text, builder) => {
  try {
    // js-yaml counts a scalar as a level, and one more where it looks for a key.
    replay(text, parseEvents(text, { maxDepth: builder.maxDepth + 2 }), builder)
    return true
  } catch {
    // Whatever went wrong, `yaml` has the last word.
    return false
  }
}
