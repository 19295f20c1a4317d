import {
  defineTag,
  OMIT,
  type Context,
  type MappingNode,
  type Result,
  type ScalarNode,
  type Source,
  type Task,
} from '@yref/core'
import { isIgnored } from './ignore.js'
import { targetOf } from './target.js'

/** One item for each document of each file that a glob matches. */
export const referenceAll = defineTag({
  name: '!reference-all',
  usage: '!reference-all GLOB or !reference-all {glob, anchor}',
  description: 'A list of the documents of every file that matches',
  scalar: collect,
  mapping: collect,
})

function* collect(node: ScalarNode | MappingNode, ctx: Context): Task<Result> {
  const { path: glob, anchor } = targetOf(node, 'glob')
  const files = yield* ctx.each(yield* ctx.glob(glob), function* (path) {
    return yield* itemsOf(yield* ctx.open(path), anchor, ctx)
  })
  return files.flat()
}

function* itemsOf(source: Source, anchor: string | undefined, ctx: Context): Task<Result[]> {
  if (source.documents.length === 0)
    return [anchor === undefined ? null : yield* ctx.resolve(ctx.anchor(source, anchor))]
  return yield* ctx.each(source.documents, function* (document) {
    if (anchor === undefined) return yield* ctx.resolve(document.root)
    if (!document.anchors.has(anchor) && (yield* isIgnored(document, ctx))) return OMIT
    return yield* ctx.resolve(ctx.anchor(document, anchor))
  })
}
