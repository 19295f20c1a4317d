import { YrefError } from '../errors/error.js'
import { quote } from '../errors/wording.js'
import type { Task } from '../task.js'
import { byCodePoint } from '../tree/order.js'
import { notAFile, unreadable } from './file-errors.js'
import type { FolderEntry, Matcher } from './file-system.js'
import { alternativesOf, hasExplicitDot, isWild, literalOf, patternOf } from './glob-pattern.js'
import { contains } from './paths.js'
import { matchPortably } from './portable-matcher.js'
import type { Target } from './real-paths.js'
import type { Sandbox } from './sandbox.js'
import { folderInOtherCase } from './suggest-path.js'

/** Links can offer exponentially many routes to the same few folders. */
const MOST_REVISITS = 10_000
const TOP = 'top'

/** One expansion of one glob. Folders are listed here, inside the sandbox; a matcher only matches. */
export class Glob {
  /** Whether the pattern led anywhere that is not allowed. */
  reachedOutside = false
  /** The folder that a missing one was probably meant to be: on another disk, it would have matched. */
  otherCase: string | undefined
  readonly #sandbox: Sandbox
  readonly #pattern: string
  readonly #from: string
  readonly #folders: string[] = []
  readonly #listed = new Set<string>()

  constructor(sandbox: Sandbox, pattern: string, from: string) {
    this.#sandbox = sandbox
    this.#pattern = pattern
    this.#from = from
  }

  /** Gives the matching files, relative to the glob's folder and sorted by code point. */
  *expand(match: Matcher, dot: boolean): Task<[path: string, target: Target][]> {
    const [pattern, from] = [this.#pattern, this.#from]
    const alternatives = alternativesOf(pattern)
    this.#sandbox.log.globs.set(`${from}\0${pattern}`, { pattern, from, folders: this.#folders })

    const matches = new Map<string, Target>()
    for (const segments of alternatives) {
      const base = yield* this.#literalStart(segments)
      const rest = segments.slice(base.length)
      const found = rest.length > 0 ? yield* this.#walk(base, rest, match, dot) : [base.join('/')]
      for (const path of found) {
        const target = yield* this.#follow(path)
        if (!this.#sandbox.allows(target.path)) this.reachedOutside = true
        else if (isListedAsFile(target)) matches.set(path, target)
        else this.#sandbox.record(target)
      }
    }
    return [...matches].sort(([a], [b]) => byCodePoint(a, b))
  }

  #follow(path: string): Task<Target> {
    return this.#sandbox.real.followFrom(this.#from, path)
  }

  /** The leading segments that are plain names. `[prod]` is one if a folder has just that name. */
  *#literalStart(segments: readonly string[]): Task<string[]> {
    const base: string[] = []
    for (const segment of segments) {
      if (isWild(segment)) {
        const target = yield* this.#follow([...base, segment].join('/'))
        if (target.kind !== 'folder' || !this.#sandbox.allows(target.path)) break
      }
      base.push(literalOf(segment))
    }
    return base
  }

  /**
   * A matcher cannot wait, so it runs in rounds: each round names the folders that it lacked, and
   * these are listed for the next.
   */
  *#walk(base: string[], rest: string[], match: Matcher, dot: boolean): Task<string[]> {
    const below = (path: string): string => (path ? [...base, path] : base).join('/')
    // Filtering the names of one folder is not worth the 30 ms that fast-glob takes to load.
    if (rest.length === 1 && rest[0] !== '**') match = matchPortably
    // Under `**` a matcher walks all of `.git` before it finds that nothing there can match.
    const showsDots = dot || hasExplicitDot(rest)
    const listings = new Map<string, readonly FolderEntry[]>()
    let wanted = ['']
    let found: string[] = []
    let visits = 0
    while (wanted.length > 0) {
      for (const folder of wanted) {
        const entries = yield* this.#list(below(folder), folder !== '')
        listings.set(folder, showsDots ? entries : entries.filter(({ name }) => name[0] !== '.'))
        if (++visits > this.#listed.size + MOST_REVISITS) {
          const message = `the glob ${quote(this.#pattern)} meets the same folders too often through links`
          throw new YrefError('limit-exceeded', message)
        }
      }
      wanted = []
      // Matchers misread some first segments (`s?b`, `!x`), so they start one level further up.
      found = match(`*/${patternOf(rest)}`, dot, (path) => {
        if (path === '') return [{ name: TOP, kind: 'folder' }]
        const folder = path.slice(TOP.length + 1)
        const entries = listings.get(folder)
        if (!entries) wanted.push(folder)
        return entries ?? []
      })
    }
    return found.map((path) => below(path.slice(TOP.length + 1)))
  }

  /** What a matcher may see of a folder: links are followed, and loops and the outside are cut. */
  *#list(path: string, wasMatched: boolean): Task<FolderEntry[]> {
    const sandbox = this.#sandbox
    const folder = yield* this.#follow(path)
    const isInside = sandbox.allows(folder.path)
    if (isInside) sandbox.record(folder)
    else this.reachedOutside = true
    if (!isInside && !sandbox.leadsInside(folder.path)) return []
    if (folder.kind === 'missing')
      this.otherCase ??= yield* folderInOtherCase(sandbox, path, this.#from)
    // A broken link is not an absent folder: taking it for empty would lose its files silently.
    const isBroken = folder.kind === 'unreadable' || folder.kind === 'loop' || folder.dangling
    if (isInside && isBroken) throw notAFile(path, folder, undefined)
    if (folder.kind !== 'folder') return []
    if (wasMatched && folder.links.length > 0 && (yield* this.#isOwnAncestor(path, folder)))
      return []

    let entries: readonly FolderEntry[]
    try {
      entries = yield* sandbox.real.list(folder.path)
    } catch (cause) {
      throw unreadable(path || '.', cause)
    }
    if (!this.#listed.has(folder.path)) this.#folders.push(folder.path)
    this.#listed.add(folder.path)

    const shown: FolderEntry[] = []
    for (const entry of entries) {
      const { name } = entry
      if (entry.kind !== 'link') shown.push(entry)
      else {
        const target = yield* sandbox.real.follow(sandbox.paths.resolve(folder.path, name))
        // What lies outside is shown as both, so that no warning tells which it is.
        const isOutside = !sandbox.allows(target.path)
        if (isOutside || target.kind === 'folder') shown.push({ name, kind: 'folder' })
        if (isOutside || target.kind !== 'folder') shown.push({ name, kind: 'file' })
      }
    }
    return shown
  }

  *#isOwnAncestor(path: string, folder: Target): Task<boolean> {
    const segments = path.split('/')
    for (let length = segments.lastIndexOf('..') + 1; length < segments.length; length++) {
      const ancestor = yield* this.#follow(segments.slice(0, length).join('/'))
      if (contains(this.#sandbox.paths, folder.path, ancestor.path)) return true
    }
    return false
  }
}

/** A dangling link or a pipe is a match, so that opening it reports it instead of losing it. */
function isListedAsFile({ kind, dangling }: Target): boolean {
  return kind === 'missing' ? dangling === true : kind !== 'folder'
}
