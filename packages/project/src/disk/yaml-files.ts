import path from 'node:path'
import { byCodePoint, nodeFs, type FileSystem, type FolderEntry } from '@yref/core'
import type { FileSystemAdapter } from 'fast-glob'
import { listGitFiles, type Scope } from './git-files.js'
import { Gitignore } from './gitignore.js'
import { findRepository, isInside, probeKind, probeRealKind } from '../system/real-path.js'
import { FORBIDDEN, isSystemError, OUT_OF_REACH } from '../system/system-errors.js'
import { ENTRY_KEYS } from '../options/dialects.js'

/** Where to look for a project's files. */
export interface ListOptions extends Partial<Scope> {
  /** A file system to use in place of the disk. git cannot see it, and so is not asked. */
  readonly fs?: FileSystem
  /** Whether to list names that start with a dot too, such as `.github`. */
  readonly withHidden?: boolean
  /** Whether to list JSON files that are named for a format too, such as `openapi.json`. */
  readonly withJsonEntries?: boolean
}

/** fast-glob's `**` stops at a line break, and it takes a backslash for a separator. */
const MISREAD = /[%\\\n\r\u2028\u2029]/g

/** Whether a name is that of a YAML file. */
export function isYamlName(name: string): boolean {
  return /\.ya?ml$/i.test(name)
}

function isJsonEntryName(name: string): boolean {
  return name.endsWith('.json') && ENTRY_KEYS.some((key) => name.toLowerCase().includes(key))
}

/**
 * The one answer to "which files are this project's?": the YAML files beneath a real folder, the
 * shallowest first. It leaves out what git ignores, `node_modules`, names that start with a dot, and
 * links to folders.
 */
export async function* listYamlFiles(
  top: string,
  options: ListOptions = {},
): AsyncGenerator<string> {
  const { fs = nodeFs(), within = top, isShallow, withHidden, onUnreadable } = options
  const isPassedOver = (name: string): boolean =>
    name === 'node_modules' || name === '.git' || (!withHidden && name.startsWith('.'))
  const isListed = (file: string): boolean =>
    isYamlName(file) || (options.withJsonEntries === true && isJsonEntryName(path.basename(file)))
  const scope = { within, isShallow, onUnreadable }
  const repository = options.fs ? undefined : await findRepository(fs, within)
  // `within` may lie in a submodule, which the repository around it cannot look into.
  const start = repository && isInside(top, repository) ? repository : top
  const files =
    (repository && (await listGitFiles(start, scope))) ||
    (await walk(fs, top, scope, isPassedOver, isListed))
  const rows = files
    .filter(isListed)
    .map((file) => ({ file, names: file.slice(top.length).split(path.sep) }))
    .filter(({ names }) => !names.some(isPassedOver))
    .map(({ file, names }) => ({ file, depth: names.length, key: names.join('\0') }))
  for (const { file } of rows.sort((a, b) => a.depth - b.depth || byCodePoint(a.key, b.key))) {
    // git also lists a tracked file that has been deleted.
    const kind = await probeKind(fs, file)
    if ((kind === 'link' ? await probeRealKind(fs, file) : kind) === 'file') yield file
  }
}

/** Finds the files without git. */
async function walk(
  fs: FileSystem,
  top: string,
  { within, isShallow, onUnreadable }: Scope,
  isPassedOver: (name: string) => boolean,
  isListed: (name: string) => boolean,
): Promise<string[]> {
  const gitignore = new Gitignore(fs, top)
  const isFolder = (await probeKind(fs, within)) === 'folder'
  if (!isFolder) return (await gitignore.ignores(within, false)) ? [] : [within]

  // fast-glob sees a disk whose root is `within`, and on which nothing ignored exists.
  const cwd = path.resolve('/')
  const toPath = (name: string): string => path.join(within, decodeURIComponent(name))
  const listIfAllowed = async (folder: string): Promise<readonly FolderEntry[]> => {
    try {
      return await (fs.async ?? fs).list(folder)
    } catch (error) {
      if (!isSystemError(error, OUT_OF_REACH)) throw error
      if (isSystemError(error, FORBIDDEN)) onUnreadable?.(folder)
      return []
    }
  }
  const list = async (folder: string): Promise<object[]> => {
    const shown: object[] = []
    for (const { name, kind } of await listIfAllowed(folder)) {
      if (isPassedOver(name) || (kind !== 'folder' && !isListed(name))) continue
      if (await gitignore.ignores(path.join(folder, name), kind === 'folder')) continue
      shown.push({
        name: name.replace(MISREAD, encodeURIComponent),
        isFile: () => kind !== 'folder',
        isDirectory: () => kind === 'folder',
        isSymbolicLink: () => false,
      })
    }
    return shown
  }
  const readdir = (
    folder: string,
    _: unknown,
    done: (error: unknown, entries?: object[]) => void,
  ): void =>
    void list(toPath(path.relative(cwd, folder))).then((entries) => done(null, entries), done)
  const { default: fastGlob } = await import('fast-glob')
  // The adapter's type has two overloads and a fuller Dirent; a walk uses only this much.
  const adapter = { readdir: readdir as unknown as FileSystemAdapter['readdir'] }
  return (await fastGlob(isShallow ? '*' : '**', { cwd, fs: adapter, dot: true })).map(toPath)
}
