import { OMIT, YrefError, type Context, type Node, type OpenOptions, type Task } from '@yref/core'

/** A file's one document: `null` if the file is empty, and `OMIT` if a tag drops all that it has. */
export function* includeDocument(
  path: string,
  ctx: Context,
  options?: OpenOptions,
): Task<Node | typeof OMIT | null> {
  const source = yield* ctx.open(path, options)
  const documents = yield* ctx.documents(source)
  if (documents.length > 1) {
    throw new YrefError(
      'multiple-documents',
      `"${path}" has ${documents.length} documents, but only one can be included`,
      {
        help: 'remove the "---" between them, or give each a file of its own',
      },
    )
  }
  const [document] = documents
  if (!document) return source.documents.length > 0 ? OMIT : null
  const content = yield* ctx.resolve(document.root)
  // Home Assistant cannot tell a document that is null from no document.
  return content !== OMIT && content.kind === 'scalar' && content.value === null ? null : content
}
