import { defineTag, OMIT } from '@yref/core'
import { openRoot } from './one-document.js'

/** A file that need not be there. Any fault other than its absence is still one. */
export const optional = defineTag({
  name: '!optional',
  usage: '!optional FILE',
  description: 'The one document of a file, or nothing if the file is absent or empty',
  *scalar({ text }, ctx) {
    if ((yield* ctx.probe(text)) === 'missing') return OMIT
    const root = yield* openRoot(text, ctx)
    return root ? yield* ctx.resolve(root) : OMIT
  },
})

/** A file that is not YAML. */
export const text = defineTag({
  name: '!text',
  usage: '!text FILE',
  description: 'The text of a file, as it is',
  scalar: (node, ctx) => ctx.readText(node.text),
})
