import {
  defineTag,
  OMIT,
  type Context,
  type MappingNode,
  type Result,
  type ScalarNode,
  type SourceDocument,
  type Task,
} from '@yref/core'
import { readArgument } from './argument.js'
import { isIgnored } from './ignore.js'

/** One item for each document of each file that a glob matches. */
export const referenceAll = defineTag({
  name: '!reference-all',
  usage: '!reference-all GLOB or !reference-all {glob, anchor}',
  description: 'A list of the documents of every file that matches',
  scalar: collect,
  mapping: collect,
})

function* collect(node: ScalarNode | MappingNode, ctx: Context): Task<Result> {
  const { path: glob, anchor } = readArgument(node, 'glob')
  const files = yield* ctx.each(yield* ctx.glob(glob), (path) => resolveFile(path, anchor, ctx))
  return files.flat()
}

function* resolveFile(path: string, anchor: string | undefined, ctx: Context): Task<Result[]> {
  const source = yield* ctx.open(path)
  if (source.documents.length > 0)
    return yield* ctx.each(source.documents, (document) => resolveDocument(document, anchor, ctx))
  // An empty file is null. Asking it for an anchor gives the error that there is none.
  return [anchor === undefined ? null : yield* ctx.resolve(ctx.anchor(source, anchor))]
}

function* resolveDocument(
  document: SourceDocument,
  anchor: string | undefined,
  ctx: Context,
): Task<Result> {
  if (anchor === undefined) return yield* ctx.resolve(document.root)
  if (!document.anchors.has(anchor) && (yield* isIgnored(document, ctx))) return OMIT
  return yield* ctx.resolve(ctx.anchor(document, anchor))
}
