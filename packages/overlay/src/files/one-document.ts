import { YrefError, type Context, type SourceNode, type Task } from '@yref/core'

/** The root of a file's one document, if it has one. A document that a tag drops does not count. */
export function* openRoot(
  path: string,
  ctx: Context,
  scope?: object,
): Task<SourceNode | undefined> {
  return requireOneRoot(path, yield* openRoots(path, ctx, scope))
}

/** The roots of all of a file's documents that count. */
export function* openRoots(path: string, ctx: Context, scope?: object): Task<SourceNode[]> {
  const documents = yield* ctx.documents(yield* ctx.open(path), { scope })
  return documents.map(({ root }) => root)
}

/** The only one of those, if there is one. */
export function requireOneRoot(path: string, roots: readonly SourceNode[]): SourceNode | undefined {
  if (roots.length <= 1) return roots[0]
  throw new YrefError(
    'multiple-documents',
    `"${path}" has ${roots.length} documents, but this tag takes one`,
    {
      help: 'remove the "---" between them, or give each a file of its own',
    },
  )
}
