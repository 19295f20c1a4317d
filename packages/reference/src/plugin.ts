import type { LoaderOptions, Plugin } from '@yref/core'
import { flatten } from './tags/flatten.js'
import { ignore } from './tags/ignore.js'
import { merge } from './tags/merge.js'
import { referenceAll } from './tags/reference-all.js'
import { referenceOne } from './tags/reference.js'

/** The tags `!reference`, `!reference-all`, `!merge`, `!flatten` and `!ignore`. */
export function reference(): Plugin {
  return {
    name: 'reference',
    tags: [referenceOne, referenceAll, merge, flatten, ignore],
    advice: {
      glob: 'for a list of all that match, use !reference-all',
      anchor: 'to name an anchor, write !reference {path: FILE, anchor: NAME}',
      text: 'use !text FILE to get its text',
    },
  }
}

/** Loader options that behave like yaml-reference, with the caller's `plugins` appended. */
export function preset(options: LoaderOptions = {}): LoaderOptions {
  return { ...options, plugins: [reference(), ...(options.plugins ?? [])] }
}
