import type { EntryKind, FileSystem } from './file-system.js'
import { posixPaths, type Paths } from './paths.js'

/** A file's text or bytes, or a symbolic link. */
export type MemoryFile =
  | string
  | Uint8Array
  | {
      /** The link's target. */
      readonly link: string
    }

/** How a file system in memory is laid out. */
export interface MemoryFsOptions {
  /** The working directory, which relative names start from. The default is `/`. */
  cwd?: string
  /** How paths are spelled. The default is POSIX. */
  paths?: Paths
}

/**
 * A file system for tests and browsers. Folders follow from the names.
 *
 * @example
 * ```ts
 * memoryFs({ 'app.yaml': 'db: !reference db.yaml', 'db.yaml': 'port: 5432' })
 * ```
 */
export function memoryFs(
  files: Readonly<Record<string, MemoryFile>>,
  { cwd = '/', paths = posixPaths }: MemoryFsOptions = {},
): FileSystem {
  const contents = new Map<string, string | Uint8Array>()
  const links = new Map<string, string>()
  const folders = new Map<string, Map<string, EntryKind>>()

  const register = (path: string, kind: EntryKind): void => {
    const folder = paths.dirname(path)
    if (folder === path) return
    if (!folders.has(folder)) register(folder, 'folder')
    const entries = folders.get(folder) ?? new Map<string, EntryKind>()
    folders.set(folder, entries.set(paths.basename(path), kind))
  }

  register(cwd, 'folder')
  for (const [name, file] of Object.entries(files)) {
    const path = paths.resolve(cwd, name)
    const isLink = typeof file === 'object' && 'link' in file
    register(path, isLink ? 'link' : 'file')
    if (isLink) links.set(path, file.link)
    else contents.set(path, file)
  }

  return {
    paths,
    cwd: () => cwd,
    kind: (path) => folders.get(paths.dirname(path))?.get(paths.basename(path)),
    list: (path) => Array.from(folders.get(path) ?? [], ([name, kind]) => ({ name, kind })),
    readLink: (path) => existing(links.get(path), path),
    read(path) {
      const content = existing(contents.get(path), path)
      return typeof content === 'string' ? new TextEncoder().encode(content) : content
    },
  }
}

function existing<T>(value: T | undefined, path: string): T {
  if (value === undefined) throw new Error(`nothing of that kind at ${path}`)
  return value
}
