import { shortPath } from '#platform'
import type { Details } from '../errors/diagnostic.js'
import { YrefError } from '../errors/error.js'
import { GuessBudget } from '../errors/guesses.js'
import { quote, shorten } from '../errors/wording.js'
import type { Task } from '../run/task.js'
import type { DependencyLog } from './dependency-log.js'
import { checkWrittenPath, notAFileError, unreadableError } from './file-errors.js'
import { Mounts } from './mounts.js'
import { contains, type Paths } from './paths.js'
import type { RealPaths } from './real-paths.js'
import { suggestPath } from './suggest-path.js'
import type { Destination } from './destination.js'

const GIT_CONFIG = /[/\\]config(?:\.worktree)?$/i

/** Turns written paths into real ones for one load, and refuses those that lead outside. */
export class Sandbox {
  readonly paths: Paths
  readonly real: RealPaths
  readonly log: DependencyLog
  readonly mounts = new Mounts()
  readonly guesses = new GuessBudget()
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

  /**
   * The help for a path outside the sandbox. It goes by the path as it is written, and so tells
   * nothing of what is there.
   */
  howToAllow(written: string, from: string): Details {
    const { paths } = this
    const path = paths.resolve(from, written)
    // If its folder seems to be allowed, a link leads out, and `allow` follows links too.
    const isOwn = this.allows(paths.dirname(path)) || !paths.basename(path).includes('.')
    const name = shorten(shortPath(isOwn ? path : paths.dirname(path)))
    return adviseToAllow(name)
  }

  /** Notes what could change where a path leads. */
  record({ path, kind, links, absent = [] }: Destination): void {
    for (const each of absent) this.log.missing.add(each)
    for (const link of links) this.log.links.add(link)
    if (kind === 'missing') this.log.missing.add(path)
  }

  /** Finds where a written path leads, whether or not anything is there. */
  *probe(written: string, from: string, otherFolders: readonly string[] = []): Task<Destination> {
    const { folder = from, rest = written } = this.mounts.split(written) ?? {}
    checkWrittenPath(rest)
    const destination = yield* this.real.followFrom(folder, rest)
    // This check comes first, so that no other error tells what lies outside the sandbox.
    if (!this.allows(destination.path)) {
      const guess = yield* suggestPath(this, written, from, otherFolders)
      const allow = this.howToAllow(rest, folder)
      throw new YrefError(
        'outside-sandbox',
        `${quote(written)} leads outside the allowed folders`,
        { ...guess, ...allow, help: guess.help ? `${guess.help} Or, ${allow.help}` : allow.help },
      )
    }
    if (GIT_CONFIG.test(destination.path)) yield* this.#guardGitConfig(written, destination.path)
    this.record(destination)
    if (destination.kind === 'unreadable') throw unreadableError(written, destination.cause)
    return destination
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
    const destination = yield* this.real.followFrom(cwd, written)
    this.#roots.push(this.paths.dirname(destination.path))
    this.record(destination)
    return yield* this.#regularFile(destination, written, cwd, [])
  }

  /** CI keeps its token in git's config, so a folder that only holds the repository does not admit it. */
  *#guardGitConfig(written: string, file: string): Task<void> {
    const { paths, real } = this
    const folder = paths.dirname(file)
    if (this.#roots.some((root) => contains(paths, folder, root) && contains(paths, root, file)))
      return
    const isThere = function* (name: string): Task<boolean> {
      return (yield* real.followFrom(folder, name)).kind !== 'missing'
    }
    if (
      !(yield* isThere('HEAD')) ||
      !((yield* isThere('objects')) || (yield* isThere('commondir')))
    )
      return
    throw new YrefError(
      'outside-sandbox',
      `${quote(written)} is git's own config, which may hold a token`,
      adviseToAllow(shortPath(file)),
    )
  }

  *#regularFile(
    destination: Destination,
    written: string,
    from: string,
    otherFolders: readonly string[],
  ): Task<string> {
    if (destination.kind === 'file') return destination.path
    const mayBeTypo = destination.kind === 'missing' && !destination.dangling
    const guess = mayBeTypo ? yield* suggestPath(this, written, from, otherFolders) : undefined
    throw notAFileError(written, destination, guess)
  }
}

function adviseToAllow(name: string): Details {
  const help = `to read it, add ${quote(name)} to the option allow`
  return { help, options: [{ name: 'allow', value: name }] }
}
