import { shortPath } from '#platform'
import { YrefError } from '../errors/error.js'
import { Guesses } from '../errors/guesses.js'
import { quote, shorten } from '../errors/wording.js'
import type { Task } from '../run/task.js'
import type { DependencyLog } from './dependency-log.js'
import { checkWrittenPath, notAFile, unreadable } from './file-errors.js'
import { Mounts } from './mounts.js'
import { contains, type Paths } from './paths.js'
import type { RealPaths } from './real-paths.js'
import { suggestPath } from './suggest-path.js'
import type { Target } from './target.js'

/** Turns written paths into real ones for one load, and refuses those that lead outside. */
export class Sandbox {
  readonly paths: Paths
  readonly real: RealPaths
  readonly log: DependencyLog
  readonly mounts = new Mounts()
  readonly guesses = new Guesses()
  readonly #roots: string[] = []

  constructor(paths: Paths, real: RealPaths, log: DependencyLog) {
    this.paths = paths
    this.real = real
    this.log = log
  }

  /** Admits an absolute path, and all that lies beneath it, and gives its real path. */
  *allow(path: string): Task<string> {
    const real = (yield* this.real.follow(path)).path
    this.#roots.push(real)
    return real
  }

  /** Whether a real path may be read. */
  allows(path: string): boolean {
    return this.#roots.some((root) => contains(this.paths, root, path))
  }

  /** Whether a real folder holds something that may be read. */
  leadsInside(folder: string): boolean {
    return this.#roots.some((root) => contains(this.paths, folder, root))
  }

  /** Names what to allow. It goes by the path as it is written, and so tells nothing of the outside. */
  howToAllow(written: string, from: string): string {
    const { paths } = this
    const path = paths.resolve(from, written)
    // If its folder seems to be allowed, a link leads out, and `--allow` follows links too.
    const isOwn = this.allows(paths.dirname(path)) || !paths.basename(path).includes('.')
    const name = shorten(shortPath(isOwn ? path : paths.dirname(path)))
    return `to read it, add --allow ${/^[\w./-]+$/.test(name) ? name : `"${name}"`} (the option allow)`
  }

  /** Notes what could change where a path leads. */
  record({ path, kind, links, absent = [] }: Target): void {
    for (const each of absent) this.log.missing.add(each)
    for (const link of links) this.log.links.add(link)
    if (kind === 'missing') this.log.missing.add(path)
  }

  /** Finds where a written path leads, whether or not anything is there. */
  *probe(written: string, from: string, otherFolders: readonly string[] = []): Task<Target> {
    const { folder = from, rest = written } = this.mounts.split(written) ?? {}
    checkWrittenPath(rest)
    const target = yield* this.real.followFrom(folder, rest)
    // This comes before every other verdict, so that none tells of what lies outside.
    if (!this.allows(target.path)) {
      const guess = yield* suggestPath(this, written, from, otherFolders)
      const allow = this.howToAllow(rest, folder)
      throw new YrefError(
        'outside-sandbox',
        `${quote(written)} leads outside the allowed folders`,
        { ...guess, help: guess.help ? `${guess.help} Or, ${allow}` : allow },
      )
    }
    this.record(target)
    if (target.kind === 'unreadable') throw unreadable(written, target.cause)
    return target
  }

  /** Gives the real path of the regular file that a written path names. */
  *file(written: string, from: string, otherFolders: readonly string[]): Task<string> {
    return yield* this.#regularFile(
      yield* this.probe(written, from, otherFolders),
      written,
      from,
      otherFolders,
    )
  }

  /** Admits the entry's real folder, and gives its real path. The caller chose it, so it is trusted. */
  *entry(written: string, cwd: string): Task<string> {
    const target = yield* this.real.followFrom(cwd, written)
    this.#roots.push(this.paths.dirname(target.path))
    this.record(target)
    return yield* this.#regularFile(target, written, cwd, [])
  }

  *#regularFile(
    target: Target,
    written: string,
    from: string,
    otherFolders: readonly string[],
  ): Task<string> {
    if (target.kind === 'file') return target.path
    const mayBeTypo = target.kind === 'missing' && !target.dangling
    const guess = mayBeTypo ? yield* suggestPath(this, written, from, otherFolders) : undefined
    throw notAFile(written, target, guess)
  }
}
