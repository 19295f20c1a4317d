import path from 'node:path'
import { libraries } from '#platform'
import type { FileSystemAdapter } from 'fast-glob'
import type { FolderEntry, Matcher } from './file-system.js'

/** Any root will do: the adapter below is all that fast-glob sees of the disk. */
const TOP = path.resolve('/')

class Dirent {
  readonly name: string
  readonly #isFolder: boolean

  constructor({ name, kind }: FolderEntry) {
    this.name = name
    this.#isFolder = kind === 'folder'
  }

  isFile(): boolean {
    return !this.#isFolder
  }

  isDirectory(): boolean {
    return this.#isFolder
  }

  isSymbolicLink(): boolean {
    return false
  }
}

/** Matches with fast-glob, which detects no loops and so gets only the sandbox's listings. */
export const matchWithFastGlob: Matcher = (pattern, dot, list) => {
  const readdirSync = (folder: string): Dirent[] =>
    list(path.relative(TOP, folder).replaceAll(path.sep, '/')).map((entry) => new Dirent(entry))

  return libraries.fastGlob().sync(pattern, {
    cwd: TOP,
    dot,
    braceExpansion: false,
    // The adapter's type has two overloads and a fuller Dirent; a walk uses only this much.
    fs: { readdirSync: readdirSync as unknown as FileSystemAdapter['readdirSync'] },
  })
}
