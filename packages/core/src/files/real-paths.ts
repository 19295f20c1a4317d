import { YrefError } from '../errors/error.js'
import { call, wait, type Task } from '../run/task.js'
import { systemCodeOf } from './file-errors.js'
import type { EntryKind, FileAccess, FolderEntry } from './file-system.js'
import type { Paths } from './paths.js'
import { otherSpellings } from './spellings.js'
import type { Target } from './target.js'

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
  readonly #targets = new Map<string, Target>()
  readonly #written = new Map<string, Map<string, Target>>()
  readonly #listings = new Map<string, readonly FolderEntry[]>()
  readonly #listedKinds = new Map<string, Map<string, EntryKind>>()
  readonly #following = new Set<string>()

  constructor(access: FileAccess, paths: Paths) {
    this.#access = access
    this.#paths = paths
  }

  /** Finds where an absolute, normalised path leads. */
  *follow(path: string): Task<Target> {
    let target = this.#targets.get(path)
    if (target) return target
    const parent = this.#paths.dirname(path)
    if (parent === path) return { path, kind: 'folder', links: [] }

    const folder = this.#targets.get(parent) ?? (yield* call(this.follow(parent)))
    const name = this.#paths.basename(path)
    const here = folder.path === parent ? path : this.#paths.resolve(folder.path, name)
    target = yield* this.#enter(folder, name, here)
    if (target.kind === 'missing' && !target.dangling && folder.kind === 'folder') {
      target = yield* this.#respell(folder, name, target)
    }
    this.#targets.set(path, target)
    return target
  }

  /** Finds where a written path leads. As for the system, `..` leaves the folder that a link led to. */
  *followFrom(folder: string, written: string): Task<Target> {
    // A glob's match is followed again when it is opened, and one file may be named many times.
    let known = this.#written.get(folder)
    if (!known) this.#written.set(folder, (known = new Map<string, Target>()))
    let target = known.get(written)
    if (!target) known.set(written, (target = yield* this.#followParts(folder, written)))
    return target
  }

  *#followParts(folder: string, written: string): Task<Target> {
    const isWindows = this.#paths.sep === '\\'
    const [first = '', ...parts] = written.split(
      isWindows ? BEFORE_PARENT_ON_WINDOWS : BEFORE_PARENT,
    )
    let target = yield* this.follow(
      this.#paths.resolve(folder, first || (parts[0] ? this.#paths.sep : '.')),
    )
    for (const part of parts) {
      const next = yield* this.follow(this.#paths.resolve(target.path, part))
      target = after(target, next)
    }
    return target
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

  *#enter(folder: Target, name: string, path: string): Task<Target> {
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
      if (systemCodeOf(cause) === 'ENAMETOOLONG') return { path, kind: 'missing', links, absent }
      return { path, kind: 'unreadable', links, absent, cause }
    }
  }

  /** Tries a missing name decomposed and composed. It lists nothing, as the folder may lie outside. */
  *#respell(folder: Target, name: string, missing: Target): Task<Target> {
    const tried = [missing.path]
    for (const spelling of otherSpellings(name)) {
      const path = this.#paths.resolve(folder.path, spelling)
      const target = yield* this.#enter(folder, spelling, path)
      if (target.kind !== 'missing' || target.dangling) return withAbsent(target, tried)
      tried.push(path)
    }
    return withAbsent(missing, tried.slice(1))
  }

  *#throughLink(folder: Target, link: string): Task<Target> {
    const links = [...folder.links, link]
    if (this.#following.has(link) || this.#following.size >= MOST_LINKS) {
      return { path: link, kind: 'loop', links, absent: folder.absent }
    }
    const written = yield* wait(this.#access.readLink(link), FILE_SYSTEM)
    this.#following.add(link)
    try {
      const target = yield* this.followFrom(folder.path, written)
      return { ...after({ ...folder, links }, target), dangling: target.kind === 'missing' }
    } finally {
      this.#following.delete(link)
    }
  }
}

/** A target, with what was met on an earlier part of the way to it. */
function after(earlier: Target, target: Target): Target {
  const links = [...new Set([...earlier.links, ...target.links])]
  return withAbsent({ ...target, links }, earlier.absent ?? [])
}

function withAbsent(target: Target, paths: readonly string[]): Target {
  if (paths.length === 0) return target
  return { ...target, absent: [...new Set([...(target.absent ?? []), ...paths])] }
}
