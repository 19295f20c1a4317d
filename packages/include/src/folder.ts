import {
  byCodePoint,
  nearest,
  OMIT,
  YrefError,
  type Context,
  type Details,
  type Node,
  type Task,
} from '@yref/core'
import { includeDocument } from './content.js'
import { SECRETS_FILE } from './secret.js'

/** A file that was found in a folder. */
export interface IncludedFile {
  /** The path from the file that holds the tag. */
  readonly path: string
  /** The document, or `null` if the file is empty. */
  readonly content: Node | null
}

/** Reads the `*.yaml` beneath a folder, without dot-files, dot-folders or any `secrets.yaml`. */
export function* includeFolder(folder: string, ctx: Context): Task<IncludedFile[]> {
  const kind = yield* ctx.probe(folder)
  if (kind === 'file') {
    // If it is a broken link or a pipe, this says so.
    yield* ctx.readText(folder)
    throw new YrefError('not-a-folder', `"${folder}" is a file, not a folder`, {
      help: 'use !include for one file',
    })
  }
  if (kind === 'missing') {
    const guess = folder.includes('\\')
      ? { help: 'use "/" between folders, on every platform' }
      : yield* guessFolder(folder, ctx)
    ctx.warn('folder-not-found', `cannot find the folder "${folder}", so it counts as empty`, guess)
    return []
  }

  const matches = yield* ctx.glob('**/*.yaml', { from: folder })
  const [stray, ...others] = yield* ctx.glob('**/*.@([yY][mM][lL]|Yaml|YAML)', {
    from: folder,
    peek: true,
  })
  if (stray !== undefined) {
    const names = others.length > 0 ? `"${stray}" and ${others.length} more are` : `"${stray}" is`
    ctx.warn(
      'wrong-extension',
      `in "${folder}", ${names} left out: only ".yaml" files are included`,
      {
        help: 'rename each to end in ".yaml", or to something else if it is meant to be left out',
      },
    )
  }
  const paths = matches
    .map((match) => match.split('/'))
    .filter((segments) => segments.at(-1) !== SECRETS_FILE)
    .sort(filesBeforeFolders)
    .map((segments) => [folder.replace(/\/$/, ''), ...segments].join('/'))

  const files = yield* ctx.each(paths, function* (path) {
    const content = yield* includeDocument(path, ctx)
    return content === OMIT ? [] : [{ path, content }]
  })
  return files.flat()
}

function* guessFolder(folder: string, ctx: Context): Task<Details> {
  const [, parent = '', name = ''] = /^(.*\/)?([^/]+)\/*$/.exec(folder) ?? []
  const files = yield* ctx.glob('*/*.yaml', { from: parent || '.', peek: true })
  const near = nearest(name, new Set(files.map((file) => file.slice(0, file.indexOf('/')))))
  if (near === undefined) return {}
  return {
    subject: parent + name,
    suggestion: parent + near,
    help: `did you mean "${parent}${near}"?`,
  }
}

function filesBeforeFolders(a: readonly string[], b: readonly string[]): number {
  const level = a.findIndex((segment, index) => segment !== b[index])
  const isFolder = (segments: readonly string[]): number => Number(level < segments.length - 1)
  return isFolder(a) - isFolder(b) || byCodePoint(a[level] ?? '', b[level] ?? '')
}
