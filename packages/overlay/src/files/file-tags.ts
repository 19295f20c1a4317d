import { defineTag, OMIT, type Context, type Result, type Task } from '@yref/core'
import { requireText } from '../nodes.js'
import { openRoot } from './one-document.js'

/** A file that need not be there. Any fault other than its absence is still one. */
export const optional = defineTag({
  name: '!optional',
  usage: '!optional FILE or !optional {file}',
  description: 'The one document of a file, or nothing if the file is absent or empty',
  scalar: ({ text }, ctx) => readIfPresent(text, ctx),
  mapping: (node, ctx) => readIfPresent(requireText(node.args(['file']).file, 'file'), ctx),
})

function* readIfPresent(file: string, ctx: Context): Task<Result> {
  if ((yield* ctx.probe(file)) === 'missing') return OMIT
  const root = yield* openRoot(file, ctx)
  return root ? yield* ctx.resolve(root) : OMIT
}

/** A file that is not YAML. */
export const text = defineTag({
  name: '!text',
  usage: '!text FILE',
  description: 'The text of a file, as it is',
  scalar: (node, ctx) => ctx.readText(node.text),
})
