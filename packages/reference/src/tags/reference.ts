import {
  defineTag,
  OMIT,
  YrefError,
  type Context,
  type MappingNode,
  type Result,
  type ScalarNode,
  type Task,
} from '@yref/core'
import { readArgument } from './argument.js'
import { listUnmarkedDocuments } from './ignore.js'

/** The one document of a file, or the node in it that has the anchor. */
export const referenceOne = defineTag({
  name: '!reference',
  usage:
    "!reference PATH or !reference {path, anchor} (GitLab's !reference [job, key] is another tag)",
  description: 'The one document of a file, or a node in it that has an anchor',
  scalar: follow,
  mapping: follow,
  refer: ({ path, anchor }) => (anchor === undefined ? path : { path, anchor }),
})

function* follow(node: ScalarNode | MappingNode, ctx: Context): Task<Result> {
  const { path, anchor } = readArgument(node, 'path')
  const source = yield* ctx.open(path)

  // Other documents are resolved only if that can save the file from having too many.
  let kept = listUnmarkedDocuments(source)
  if (kept.length > 1) kept = yield* ctx.documents(source)
  if (kept.length > 1) {
    throw new YrefError(
      'multiple-documents',
      `"${path}" has ${kept.length} documents, but !reference takes one`,
      {
        help: 'use !reference-all to get a list of them',
      },
    )
  }

  if (anchor !== undefined) return yield* ctx.resolve(ctx.anchor(source, anchor))
  if (kept[0]) return yield* ctx.resolve(kept[0].root)
  return source.documents.length > 0 ? OMIT : null
}
