import { YrefError } from '../errors/error.js'
import { call, wait, type Task } from '../run/task.js'
import { readSystemCode } from './file-errors.js'
import type { EntryKind, FileAccess, FolderEntry } from './file-system.js'
import type { Paths } from './paths.js'
import { otherSpellings } from './spellings.js'
import type { Destination } from './destination.js'

/** Names the file system in the error that a sync load gives. */
export const FILE_SYSTEM = 'the file system'

/** As many as Linux follows. */
const MOST_LINKS = 40
const BEFORE_PARENT = /\/(?=\.\.(?:\/|$))/
const BEFORE_PARENT_ON_WINDOWS = /[/\\](?=\.\.(?:[/\\]|$))/

/** Follows symbolic links for one load, and asks the file system about each name only once. */
export class RealPaths {
  readonly #access: FileAccess
  readonly #paths: Paths
  readonly #destinations = new Map<string, Destination>()
  readonly #written = new Map<string, Map<string, Destination>>()
  readonly #listings = new Map<string, readonly FolderEntry[]>()
  readonly #listedKinds = new Map<string, Map<string, EntryKind>>()
  readonly #following = new Set<string>()

  constructor(access: FileAccess, paths: Paths) {
    this.#access = access
    this.#paths = paths
  }

  /** Finds where an absolute, normalised path leads. */
  *follow(path: string): Task<Destination> {
    let destination = this.#destinations.get(path)
    if (destination) return destination
    const parent = this.#paths.dirname(path)
    if (parent === path) return { path, kind: 'folder', links: [] }

    const folder = this.#destinations.get(parent) ?? (yield* call(this.follow(parent)))
    const name = this.#paths.basename(path)
    const here = folder.path === parent ? path : this.#paths.resolve(folder.path, name)
    destination = yield* this.#enter(folder, name, here)
    if (destination.kind === 'missing' && !destination.dangling && folder.kind === 'folder') {
      destination = yield* this.#respell(folder, name, destination)
    }
    this.#destinations.set(path, destination)
    return destination
  }

  /** Finds where a written path leads. As for the system, `..` leaves the folder that a link led to. */
  *followFrom(folder: string, written: string): Task<Destination> {
    // A glob's match is followed again when it is opened, and one file may be named many times.
    let known = this.#written.get(folder)
    if (!known) this.#written.set(folder, (known = new Map<string, Destination>()))
    let destination = known.get(written)
    if (!destination) known.set(written, (destination = yield* this.#followParts(folder, written)))
    return destination
  }

  *#followParts(folder: string, written: string): Task<Destination> {
    const isWindows = this.#paths.sep === '\\'
    // The files of one folder share the way up from it, which is then followed once.
    const up = /^(?:\.\.\/)+(?=[^./\\])/.exec(written)?.[0]
    if (up) {
      const start = yield* this.followFrom(folder, up)
      return after(start, yield* this.followFrom(start.path, written.slice(up.length)))
    }
    const [first = '', ...parts] = written.split(
      isWindows ? BEFORE_PARENT_ON_WINDOWS : BEFORE_PARENT,
    )
    let destination = yield* this.follow(
      this.#paths.resolve(folder, first || (parts[0] ? this.#paths.sep : '.')),
    )
    for (const part of parts) {
      const next = yield* this.follow(this.#paths.resolve(destination.path, part))
      destination = after(destination, next)
    }
    return destination
  }

  /** Lists a real folder. The kinds that it learns spare a system call for each file. */
  *list(folder: string): Task<readonly FolderEntry[]> {
    let entries = this.#listings.get(folder)
    if (entries) return entries
    // A copy, since globs index a listing by its identity and a file system may reuse its array.
    entries = [...(yield* wait(this.#access.list(folder), FILE_SYSTEM))]
    this.#listings.set(folder, entries)
    this.#listedKinds.set(folder, new Map(entries.map(({ name, kind }) => [name, kind])))
    return entries
  }

  *#enter(folder: Destination, name: string, path: string): Task<Destination> {
    const { links, absent } = folder
    if (folder.kind === 'file' || folder.kind === 'other')
      return { path, kind: 'missing', links, absent }
    if (folder.kind !== 'folder') return { ...folder, path }
    try {
      const kind =
        this.#listedKinds.get(folder.path)?.get(name) ??
        (yield* wait(this.#access.kind(path), FILE_SYSTEM))
      if (kind === 'link') return yield* this.#throughLink(folder, path)
      return { path, kind: kind ?? 'missing', links, absent }
    } catch (cause) {
      if (cause instanceof YrefError) throw cause
      if (readSystemCode(cause) === 'ENAMETOOLONG') return { path, kind: 'missing', links, absent }
      return { path, kind: 'unreadable', links, absent, cause }
    }
  }

  /**
   * Tries the other Unicode spellings of a missing name. It lists nothing, as the folder may lie
   * outside the sandbox.
   */
  *#respell(folder: Destination, name: string, missing: Destination): Task<Destination> {
    const tried = [missing.path]
    for (const spelling of otherSpellings(name)) {
      const path = this.#paths.resolve(folder.path, spelling)
      const destination = yield* this.#enter(folder, spelling, path)
      if (destination.kind !== 'missing' || destination.dangling)
        return withAbsent(destination, tried)
      tried.push(path)
    }
    return withAbsent(missing, tried.slice(1))
  }

  *#throughLink(folder: Destination, link: string): Task<Destination> {
    const links = [...folder.links, link]
    if (this.#following.has(link) || this.#following.size >= MOST_LINKS) {
      return { path: link, kind: 'loop', links, absent: folder.absent }
    }
    const written = yield* wait(this.#access.readLink(link), FILE_SYSTEM)
    this.#following.add(link)
    try {
      const destination = yield* this.followFrom(folder.path, written)
      return {
        ...after({ ...folder, links }, destination),
        dangling: destination.kind === 'missing',
      }
    } finally {
      this.#following.delete(link)
    }
  }
}

/**
 * Adds to a destination the links and absent names that were met on an earlier part of the way to
 * it.
 */
function after(earlier: Destination, destination: Destination): Destination {
  if (earlier.links.length === 0 && !earlier.absent) return destination
  const links = [...new Set([...earlier.links, ...destination.links])]
  return withAbsent({ ...destination, links }, earlier.absent ?? [])
}

function withAbsent(destination: Destination, paths: readonly string[]): Destination {
  if (paths.length === 0) return destination
  return { ...destination, absent: [...new Set([...(destination.absent ?? []), ...paths])] }
}
