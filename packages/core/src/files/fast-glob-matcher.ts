import path from 'node:path'
import { libraries } from '#platform'
import type { FileSystemAdapter } from 'fast-glob'
import type { Matcher } from './file-system.js'

/** Any root will do: the adapter below is all that fast-glob sees of the disk. */
const TOP = path.resolve('/')

/** fast-glob's `**` stops at a line break, and it takes a backslash for a separator. */
const MISREAD = /[%\\\n\r\u2028\u2029]/g

class Subfolder {
  readonly name: string

  constructor(name: string) {
    this.name = name.replace(MISREAD, encodeURIComponent)
  }

  isFile(): boolean {
    return false
  }

  isDirectory(): boolean {
    return true
  }

  isSymbolicLink(): boolean {
    return false
  }
}

/** Matches `**` with fast-glob, which detects no loops and so gets only the sandbox's listings. */
export const matchWithFastGlob: Matcher = (subfolders) => {
  const readdirSync = (folder: string): Subfolder[] =>
    subfolders(decodeURIComponent(path.relative(TOP, folder).replaceAll(path.sep, '/'))).map(
      (name) => new Subfolder(name),
    )

  const folders = libraries.fastGlob().sync('**', {
    cwd: TOP,
    dot: true,
    onlyDirectories: true,
    // The adapter's type has two overloads and a fuller Dirent; a walk uses only this much.
    fs: { readdirSync: readdirSync as unknown as FileSystemAdapter['readdirSync'] },
  })
  return folders.map(decodeURIComponent)
}
