import { OMIT, YrefError, type Context, type SourceNode, type Task } from '@yref/core'

/** The root of a file's one document, if it has one. A document that a tag drops does not count. */
export function* rootOf(path: string, ctx: Context, scope?: object): Task<SourceNode | undefined> {
  let roots = (yield* ctx.open(path)).documents.map(({ root }) => root)
  if (roots.length > 1) {
    const dropped = yield* ctx.each(roots, function* (root) {
      return root.kind === 'tagged' && (yield* ctx.resolve(root, { scope })) === OMIT
    })
    roots = roots.filter((_, index) => !dropped[index])
  }
  if (roots.length <= 1) return roots[0]
  throw new YrefError(
    'multiple-documents',
    `"${path}" has ${roots.length} documents, but this tag takes one`,
    {
      help: 'remove the "---" between them, or give each a file of its own',
    },
  )
}
