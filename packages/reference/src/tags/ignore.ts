import {
  defineTag,
  OMIT,
  type Context,
  type Source,
  type SourceDocument,
  type Task,
} from '@yref/core'

/** Drops its item, pair or document. Being raw, it resolves nothing that is not used elsewhere. */
export const ignore = defineTag({
  name: '!ignore',
  usage: '!ignore ANYTHING',
  description: 'Leaves a node out of the result, and keeps its anchors usable',
  raw: true,
  scalar: () => OMIT,
  sequence: () => OMIT,
  mapping: () => OMIT,
})

const unmarked = new WeakMap<Source, readonly SourceDocument[]>()

/** The documents without `!ignore` on them. Thousands of references may ask this of one file. */
export function listUnmarkedDocuments(source: Source): readonly SourceDocument[] {
  let documents = unmarked.get(source)
  documents ??= source.documents.filter(
    ({ root }) => root.kind !== 'tagged' || root.tag !== '!ignore',
  )
  unmarked.set(source, documents)
  return documents
}

/** Whether a document is dropped, by whichever tag. One without a tag need not be resolved. */
export function* isIgnored({ root }: SourceDocument, ctx: Context): Task<boolean> {
  return root.kind === 'tagged' && (yield* ctx.resolve(root)) === OMIT
}
