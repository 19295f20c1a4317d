import type { Reader } from '../read/reader.js'
import { parseInBatches } from './batches.js'
import { replay } from './replay.js'

/** Makes a reader that parses about this many characters at a time. */
export function createReader(batchSize: number): Reader {
  return (text, builder) => {
    try {
      // js-yaml counts a scalar as a level, and one more where it looks for a key.
      replay(text, parseInBatches(text, builder.maxDepth + 2, batchSize), builder)
      return true
    } catch {
      // Whatever went wrong, `yaml` has the last word.
      return false
    }
  }
}

/**
 * The default reader, on js-yaml's event parser. It never changes a result or an error: it declines
 * any text that `yaml` would refuse or read differently.
 */
export const fastReader: Reader = createReader(4096)
