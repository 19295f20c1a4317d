import {
  defineTag,
  describeNode,
  YrefError,
  type Context,
  type Node,
  type Result,
  type Tag,
} from '@yref/core'
import { includeDocument } from './content.js'
import { includeFolder, type IncludedFile } from './folder.js'
import { noteKeptPath } from './kept-path.js'

/** The five include tags. `whenEmpty` is what `!include` makes of an empty file. */
export function includeTags(whenEmpty: Result): Tag[] {
  const include = defineTag({
    name: '!include',
    usage: '!include FILE',
    description: 'The one document of a file',
    *scalar({ text }, ctx) {
      return (yield* includeDocument(text, ctx)) ?? whenEmpty
    },
    kept: noteKeptPath,
    refer: ({ path, anchor }) => (anchor === undefined ? path : undefined),
  })
  return [include, dirList, dirNamed, dirMergeList, dirMergeNamed]
}

function folderTag(
  name: string,
  description: string,
  combine: (files: IncludedFile[], ctx: Context) => Result,
): Tag {
  return defineTag({
    name,
    usage: `${name} DIR`,
    description,
    *scalar({ text }, ctx) {
      return combine(yield* includeFolder(text, ctx), ctx)
    },
  })
}

const dirList = folderTag(
  '!include_dir_list',
  'A list with one item for each file in a folder',
  (files) => files.flatMap(({ content }) => content ?? []),
)

const dirNamed = folderTag(
  '!include_dir_named',
  "A mapping from each file's name to its content",
  (files, ctx) => {
    const entries = files.map(({ path, content }) => {
      return {
        path,
        key: path.slice(path.lastIndexOf('/') + 1, -'.yaml'.length),
        value: content ?? {},
      }
    })
    warnOfReplacedNames(entries, ctx)
    return ctx.mapping(entries)
  },
)

const dirMergeList = folderTag(
  '!include_dir_merge_list',
  'The lists in the files of a folder, joined',
  (files, ctx) =>
    files.flatMap(({ path, content }) =>
      content?.kind === 'sequence' ? content.items : skip(path, content, 'a list', ctx),
    ),
)

const dirMergeNamed = folderTag(
  '!include_dir_merge_named',
  'The mappings in the files of a folder, merged; the last wins',
  (files, ctx) => {
    const entries = files.flatMap(({ path, content }) =>
      content?.kind === 'mapping'
        ? content.entries.map((entry) => ({ ...entry, path }))
        : skip(path, content, 'a mapping', ctx),
    )
    warnOfReplacedNames(entries, ctx)
    const notes = files.flatMap(({ content }) =>
      content?.kind === 'mapping' ? (content.notes ?? []) : [],
    )
    return ctx.mapping(entries, undefined, notes)
  },
)

function skip(path: string, content: Node | null, wanted: string, ctx: Context): never[] {
  // Its value may well be of the right kind, so to skip it would lose that.
  if (content?.kind === 'tagged' && content.isMarker)
    throw new YrefError('bad-merge', `"${path}" holds ${describeNode(content)}, not ${wanted}`, {
      at: content,
      help: `write ${wanted} there, or include the file by itself`,
    })
  if (content)
    ctx.warn(
      'wrong-shape',
      `"${path}" is skipped: it holds ${describeNode(content)}, not ${wanted}`,
    )
  return []
}

function warnOfReplacedNames(
  entries: readonly { path: string; key: string | Node }[],
  ctx: Context,
): void {
  const givenBy = new Map<unknown, string>()
  for (const { path, key } of entries) {
    if (typeof key !== 'string' && key.kind !== 'scalar') continue
    const [name, at] = typeof key === 'string' ? [key] : [key.value, key]
    const earlier = givenBy.get(name)
    if (earlier !== undefined)
      ctx.warn(
        'name-replaced',
        `"${String(name)}" from "${path}" replaces the one from "${earlier}"`,
        { at },
      )
    givenBy.set(name, path)
  }
}
