import { defineTag, OMIT, type Context, type SourceDocument, type Task } from '@yref/core'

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

/** Whether a document is dropped, found out without resolving one that plainly is not. */
export function* isIgnored({ root }: SourceDocument, ctx: Context): Task<boolean> {
  if (root.kind !== 'tagged' || (root.tag !== '!ignore' && root.tag !== '!reference')) return false
  return (yield* ctx.resolve(root)) === OMIT
}
