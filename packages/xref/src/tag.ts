import { defineTag, YrefError, type Context, type Source, type Tag, type Task } from '@yref/core'

/** The files that an `!xref` can see, by their path from the root. */
export interface Catalog {
  has(path: string, ctx: Context): Task<boolean>
  open(path: string, ctx: Context): Task<Source>
}

/** `!xref "file"` is the file's first document; `!xref "file#anchor"` finds the anchor in any. */
export function xrefTag(catalog: Catalog): Tag {
  return defineTag({
    name: '!xref',
    usage: '!xref "FILE" or !xref "FILE#ANCHOR"',
    description: 'The first document of a file under the root, or a node in it that has an anchor',
    refer: ({ path, anchor }) => (anchor === undefined ? path : undefined),
    *scalar({ text }, ctx) {
      const hash = text.lastIndexOf('#')
      // A file's name may hold a "#", so the whole string is tried first.
      const isWhole = hash < 0 || (yield* catalog.has(text, ctx))
      const path = isWhole ? text : text.slice(0, hash)
      if (path === '') {
        throw new YrefError('bad-argument', '!xref needs a file', {
          help: 'write "FILE" or "FILE#ANCHOR"; for an anchor of this file, use an alias',
        })
      }

      const source = yield* catalog.open(path, ctx)
      if (!isWhole) return yield* ctx.resolve(ctx.anchor(source, text.slice(hash + 1)))
      const [first] = source.documents
      if (!first) throw new YrefError('no-document', `"${path}" has no document`)
      return yield* ctx.resolve(first.root)
    },
  })
}
