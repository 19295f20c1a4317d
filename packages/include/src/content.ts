import { OMIT, YrefError, type Context, type Node, type OpenOptions, type Task } from '@yref/core'

/** A file's one document: `null` if the file is empty, and `OMIT` if a tag drops all that it has. */
export function* contentOf(
  path: string,
  ctx: Context,
  options?: OpenOptions,
): Task<Node | typeof OMIT | null> {
  const { documents } = yield* ctx.open(path, options)
  const outcomes = yield* ctx.each(documents, ({ root }) => ctx.resolve(root))
  const [first, ...others] = outcomes.filter((outcome) => outcome !== OMIT)
  if (others.length > 0) {
    throw new YrefError(
      'multiple-documents',
      `"${path}" has ${others.length + 1} documents, but only one can be included`,
      {
        help: 'remove the "---" between them, or give each a file of its own',
      },
    )
  }
  if (!first) return documents.length > 0 ? OMIT : null
  // Home Assistant cannot tell a document that is null from no document.
  return first.kind === 'scalar' && first.value === null ? null : first
}
