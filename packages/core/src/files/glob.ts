import { YrefError } from '../errors/error.js'
import { quote } from '../errors/wording.js'
import type { Task } from '../run/task.js'
import type { GlobDependency } from '../source/dependencies.js'
import { byCodePoint } from '../tree/order.js'
import { notAFileError, unreadableError } from './file-errors.js'
import type { FolderEntry } from './file-system.js'
import { parseGlob, checkUnmatched, readPlainName } from './glob-pattern.js'
import type { Segment } from './glob-syntax.js'
import { GlobWalk } from './glob-walk.js'
import { contains } from './paths.js'
import type { Sandbox } from './sandbox.js'
import { composed, isAscii } from './spellings.js'
import type { Destination } from './destination.js'

/**
 * How often a glob may list folders again. Links can offer exponentially many routes to the same
 * few.
 */
const MOST_REVISITS = 10_000

/** One expansion of one glob. Folders are listed here, inside the sandbox; a walk only chooses. */
export class Glob {
  /** A path, as the pattern spells it, that led to where it is not allowed. */
  outside: string | undefined
  /** The folders that the pattern names, and that are missing or are files. */
  readonly missing: string[] = []
  /** A folder that the pattern names with no wildcard after it. */
  bareFolder: string | undefined
  readonly from: string
  readonly #sandbox: Sandbox
  readonly #pattern: string
  readonly #folders: string[] = []
  readonly #listed = new Set<string>()

  constructor(sandbox: Sandbox, pattern: string, from: string) {
    this.#sandbox = sandbox
    this.#pattern = pattern
    this.from = from
  }

  /** The glob as a dependency. Its list of folders fills as it is expanded. */
  get dependency(): GlobDependency {
    return { pattern: this.#pattern, from: this.from, folders: this.#folders }
  }

  /** Makes the glob a dependency of the load. */
  record(): void {
    this.#sandbox.log.globs.set(`${this.from}\0${this.#pattern}`, this.dependency)
  }

  /** Gives the matching files, relative to the glob's folder and sorted by code point. */
  *expand(dot: boolean): Task<[path: string, destination: Destination][]> {
    const pattern = this.#pattern
    const alternatives = parseGlob(pattern)

    const matches = new Map<string, [path: string, destination: Destination]>()
    for (const segments of alternatives) {
      const base = yield* this.#literalStart(segments)
      const rest = segments.slice(base.length)
      const found = rest.length > 0 ? yield* this.#walk(base, rest, dot) : [base.join('/')]
      if (rest.length === 0) yield* this.#noteLiteral(base)
      for (const path of found) {
        const destination = yield* this.#follow(path)
        if (!this.#sandbox.allows(destination.path)) this.outside ??= path
        else if (!isListedAsFile(destination)) this.#sandbox.record(destination)
        // Two alternatives may spell one file's name in two ways.
        else
          matches.set(isAscii(path) ? path : `${composed(path)}\0${destination.path}`, [
            path,
            destination,
          ])
      }
    }
    if (matches.size === 0) checkUnmatched(pattern)
    return [...matches.values()].sort(([a], [b]) => byCodePoint(a, b))
  }

  *#noteLiteral(segments: readonly string[]): Task<void> {
    const [path, parent] = [segments.join('/'), segments.slice(0, -1).join('/')]
    const [destination, folder] = [yield* this.#follow(path), yield* this.#follow(parent)]
    if (!this.#sandbox.allows(destination.path)) return
    if (destination.kind === 'folder') this.bareFolder ??= path
    else if (folder.kind === 'missing') this.missing.push(parent)
    // `servces` may be meant as a folder too.
    else if (destination.kind === 'missing' && !path.includes('.')) this.missing.push(path)
  }

  #follow(path: string): Task<Destination> {
    return this.#sandbox.real.followFrom(this.from, path)
  }

  /** The leading segments that are plain names. `[prod]` is one if a folder has just that name. */
  *#literalStart(segments: readonly Segment[]): Task<string[]> {
    const base: string[] = []
    for (const segment of segments) {
      const name = readPlainName(segment)
      if (name === undefined) {
        // As a path, it would be more than one name.
        if (/[/\\]/.test(segment.text)) break
        const destination = yield* this.#follow([...base, segment.text].join('/'))
        if (destination.kind !== 'folder' || !this.#sandbox.allows(destination.path)) break
      }
      base.push(name ?? segment.text)
    }
    return base
  }

  #walk(base: string[], rest: Segment[], dot: boolean): Task<string[]> {
    const top = base.join('/')
    const walk = new GlobWalk(dot, {
      list: (path, visits) => {
        if (visits > this.#listed.size + MOST_REVISITS) {
          const message = `the glob ${quote(this.#pattern)} meets the same folders too often through links`
          throw new YrefError('limit-exceeded', message)
        }
        return this.#list(path, path !== top)
      },
      mayEnter: (link) => this.#mayEnter(link),
    })
    return walk.files(top, rest)
  }

  /**
   * Whether a link leads to a folder. One that leads outside the sandbox is taken for one, so that
   * no warning tells what is there.
   */
  *#mayEnter(link: string): Task<boolean> {
    const destination = yield* this.#follow(link)
    return destination.kind === 'folder' || !this.#sandbox.allows(destination.path)
  }

  /**
   * Lists a folder for the walk. One that is outside the sandbox, or is its own ancestor through a
   * link, counts as empty.
   */
  *#list(path: string, wasMatched: boolean): Task<readonly FolderEntry[]> {
    const sandbox = this.#sandbox
    const folder = yield* this.#follow(path)
    const isInside = sandbox.allows(folder.path)
    if (isInside) sandbox.record(folder)
    else this.outside ??= path
    if (!isInside && !sandbox.leadsInside(folder.path)) return []
    if (isInside && !wasMatched && folder.kind !== 'folder') this.missing.push(path)
    // A broken link is not an absent folder: taking it for empty would lose its files silently.
    const isBroken = folder.kind === 'unreadable' || folder.kind === 'loop' || folder.dangling
    if (isInside && isBroken) throw notAFileError(path, folder)
    if (folder.kind !== 'folder') return []
    if (wasMatched && folder.links.length > 0 && (yield* this.#isOwnAncestor(path, folder)))
      return []

    let entries: readonly FolderEntry[]
    try {
      entries = yield* sandbox.real.list(folder.path)
    } catch (cause) {
      throw unreadableError(path || '.', cause)
    }
    if (!this.#listed.has(folder.path)) this.#folders.push(folder.path)
    this.#listed.add(folder.path)
    return entries
  }

  *#isOwnAncestor(path: string, folder: Destination): Task<boolean> {
    const segments = path.split('/')
    for (let length = segments.lastIndexOf('..') + 1; length < segments.length; length++) {
      const ancestor = yield* this.#follow(segments.slice(0, length).join('/'))
      if (contains(this.#sandbox.paths, folder.path, ancestor.path)) return true
    }
    return false
  }
}

/**
 * Whether a glob gives a name as a file. A dangling link or a pipe counts, so that opening it
 * reports it instead of losing it.
 */
function isListedAsFile({ kind, dangling }: Destination): boolean {
  return kind === 'missing' ? dangling === true : kind !== 'folder'
}
