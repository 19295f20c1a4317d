import { byCodePoint, OMIT, YrefError, type Context, type Node, type Task } from '@yref/core'
import { contentOf } from './content.js'

/** A file that was found in a folder. */
export interface IncludedFile {
  /** The path from the file that holds the tag. */
  readonly path: string
  /** The document, or `null` if the file is empty. */
  readonly content: Node | null
}

/** Reads the `*.yaml` beneath a folder, without dot-files, dot-folders or any `secrets.yaml`. */
export function* filesIn(folder: string, ctx: Context): Task<IncludedFile[]> {
  const kind = yield* ctx.probe(folder)
  if (kind === 'file') {
    // If it is a broken link or a pipe, this says so.
    yield* ctx.readText(folder)
    throw new YrefError('not-a-folder', `"${folder}" is a file, not a folder`, {
      help: 'use !include for one file',
    })
  }
  if (kind === 'missing') {
    const help = folder.includes('\\') ? 'use "/" between folders, on every platform' : undefined
    ctx.warn('folder-not-found', `cannot find the folder "${folder}", so it counts as empty`, {
      help,
    })
    return []
  }

  const matches = yield* ctx.glob('**/*.yaml', { from: folder })
  const paths = matches
    .map((match) => match.split('/'))
    .filter((segments) => segments.at(-1) !== 'secrets.yaml')
    .sort(filesBeforeFolders)
    .map((segments) => [folder.replace(/\/$/, ''), ...segments].join('/'))

  const files = yield* ctx.each(paths, function* (path) {
    const content = yield* contentOf(path, ctx)
    return content === OMIT ? [] : [{ path, content }]
  })
  return files.flat()
}

function filesBeforeFolders(a: readonly string[], b: readonly string[]): number {
  const level = a.findIndex((segment, index) => segment !== b[index])
  const isFolder = (segments: readonly string[]): number => Number(level < segments.length - 1)
  return isFolder(a) - isFolder(b) || byCodePoint(a[level] ?? '', b[level] ?? '')
}
