// Asks git which files of a work tree are the project's, and which it ignores.
import path from 'node:path'
import { askGit, tryGit, type Checkout } from './git.js'
import { relativeName } from '../report/names.js'

const NOT_IGNORED = [
  'ls-files',
  '-z',
  '-t',
  '--stage',
  '--cached',
  '--others',
  '--exclude-standard',
]
const IGNORED = ['ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--directory']
/** `? NAME` for a file that is not tracked, or else a status and `MODE ID STAGE\tNAME`. */
const ROW = /^(?:\? |. (\d+) \S+ \d\t)(.+)$/s
const SUBMODULE_MODE = '160000'
/** git tells of such a folder in no other way, and goes on. */
const UNREADABLE = /^warning: could not open directory '(.*)':/gm

/** Which part of a folder to list. */
export interface Scope {
  /** A file or a folder in it. */
  readonly within: string
  /** Whether to leave out the subfolders of that. */
  readonly isShallow?: boolean
  /** Hears of each folder that could not be looked into. */
  readonly onUnreadable?: (folder: string) => void
}

/**
 * The files beneath a folder that git tracks or does not ignore, those of submodules too. It gives
 * nothing if git cannot say, or if git ignores the whole folder.
 */
export async function listGitFiles(
  folder: string,
  { within, isShallow, onUnreadable }: Scope,
): Promise<string[] | undefined> {
  const checkout = { folder, ignoresEnvironment: true }
  const start = relativeName(within, folder)
  const pathspec = isShallow
    ? `:(glob)${start.replace(/[*?[\\]/g, '\\$&')}/*`
    : `:(literal)${start}`
  const listing = await tryGit(checkout, [...NOT_IGNORED, '--', pathspec])
  if (!listing || listing.isNo) return undefined
  for (const [, name = ''] of listing.warnings.matchAll(UNREADABLE))
    onUnreadable?.(path.resolve(folder, name))
  if (listing.text === '') {
    const ignored = await tryGit(checkout, ['check-ignore', '-q', '.'])
    return ignored?.isNo === false ? undefined : []
  }

  const files = new Set<string>()
  for (const row of listing.text.split('\0')) {
    const [, mode, name] = ROW.exec(row) ?? []
    if (name === undefined) continue
    const file = path.resolve(folder, name)
    // git does not look into another repository, and lists one that is not tracked as `NAME/`.
    if (mode !== SUBMODULE_MODE && !name.endsWith('/')) files.add(file)
    else if (!isShallow && file !== folder)
      for (const inner of (await listGitFiles(file, { within: file, onUnreadable })) ?? [])
        files.add(inner)
  }
  return [...files]
}

/** What git ignores in a work tree today. It does not look inside a folder that is ignored whole. */
export class IgnoredFiles {
  readonly #folders = new Map<string, Map<string, boolean>>()

  static async ask(checkout: Checkout): Promise<IgnoredFiles> {
    const ignored = new IgnoredFiles()
    for (const line of (await askGit(checkout, IGNORED)).split('\0')) {
      const names = line.split('/').filter(Boolean)
      let folder = checkout.folder
      for (const [index, name] of names.entries()) {
        const known = ignored.#folders.get(folder) ?? new Map<string, boolean>()
        // git lists a folder before its files if it has only ignored ones, and then those count.
        ignored.#folders.set(folder, known.set(name, index === names.length - 1))
        folder = path.join(folder, name)
      }
    }
    return ignored
  }

  /** Each name in a folder that is ignored (`true`), or that leads to something which is (`false`). */
  listNames(folder: string): Iterable<[name: string, isWhole: boolean]> {
    return this.#folders.get(folder) ?? []
  }
}
