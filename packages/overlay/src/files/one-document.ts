import { YrefError, type Context, type SourceNode, type Task } from '@yref/core'

/** The root of a file's one document, if it has one. A document that a tag drops does not count. */
export function* openRoot(
  path: string,
  ctx: Context,
  scope?: object,
): Task<SourceNode | undefined> {
  const documents = yield* ctx.documents(yield* ctx.open(path), { scope })
  if (documents.length <= 1) return documents[0]?.root
  throw new YrefError(
    'multiple-documents',
    `"${path}" has ${documents.length} documents, but this tag takes one`,
    {
      help: 'remove the "---" between them, or give each a file of its own',
    },
  )
}
