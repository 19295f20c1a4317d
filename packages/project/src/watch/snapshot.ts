import { lstatSync, readdirSync, readlinkSync } from 'node:fs'
import type { FileAccess, FileSystem } from '@yref/core'

/**
 * The state on disk of every path that a load looked at: files, links, listed folders and names
 * that were missing. Each is noted before the load sees it, so no edit can fall between the two.
 */
export class Snapshot {
  readonly #states = new Map<string, string>()
  readonly #listings = new Map<string, string>()
  /** The files that were read, which a loader's cache may hold. */
  readonly #read = new Set<string>()

  /** Wraps a file system, to note all that is asked of it. */
  observe(fs: FileSystem, cwd: string): FileSystem {
    const async = fs.async && this.#observe(fs.async)
    return { ...fs, ...this.#observe(fs), async, paths: fs.paths, cwd: () => cwd }
  }

  /** Whether the load might give another result now. */
  isStale(): boolean {
    for (const [path, state] of this.#states) if (readState(path) !== state) return true
    return this.#hasStaleListing()
  }

  /**
   * For a loader with a cache: the paths to invalidate before it loads again, or `undefined` if it
   * need not. That load notes all afresh, but for the unchanged files, which it will not read.
   */
  takeChanges(): Set<string> | undefined {
    const changed = new Set<string>()
    for (const [path, state] of this.#states) if (readState(path) !== state) changed.add(path)
    if (changed.size === 0 && !this.#hasStaleListing()) return undefined
    for (const path of changed) this.#read.delete(path)
    for (const path of this.#states.keys()) if (!this.#read.has(path)) this.#states.delete(path)
    this.#listings.clear()
    return changed
  }

  #hasStaleListing(): boolean {
    for (const [path, listing] of this.#listings) if (readListing(path) !== listing) return true
    return false
  }

  #observe(access: FileAccess): FileAccess {
    const note = (path: string, notes = this.#states, look = readState): string => {
      if (!notes.has(path)) notes.set(path, look(path))
      return path
    }
    return {
      kind: (path) => access.kind(note(path)),
      readLink: (path) => access.readLink(note(path)),
      read: (path, maxBytes) => {
        this.#read.add(path)
        return access.read(note(path), maxBytes)
      },
      list: (path) => access.list(note(path, this.#listings, readListing)),
    }
  }
}

function readState(path: string): string {
  try {
    const stats = lstatSync(path, { throwIfNoEntry: false })
    if (!stats) return 'missing'
    // A folder's times change with every name in it, which matters only if it was listed.
    if (stats.isDirectory()) return 'folder'
    if (stats.isSymbolicLink()) return `link to ${readlinkSync(path)}`
    return [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join()
  } catch {
    return 'unreadable'
  }
}

function readListing(folder: string): string {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .map((entry) =>
        [entry.name, entry.isFile(), entry.isDirectory(), entry.isSymbolicLink()].join('/'),
      )
      .sort()
      .join('\0')
  } catch {
    return '/unreadable'
  }
}
