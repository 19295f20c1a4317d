import { YrefError } from '../errors/error.js'
import type { FileSystem } from './file-system.js'

/** The disk, as Node sees it. Outside Node there is none, and this throws. */
export function nodeFs(): FileSystem {
  throw new YrefError('bad-option', 'there is no file system outside Node', {
    help: 'pass one: createLoader({ fs: memoryFs({ … }) })',
  })
}
