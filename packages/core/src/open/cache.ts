import type { YrefError } from '../errors/error.js'
import { contains, type Paths } from '../files/paths.js'
import type { RealPaths } from '../files/real-paths.js'
import type { ReadOptions } from '../read/read-source.js'
import type { Task } from '../run/task.js'
import type { Source } from '../source/source.js'

/** Files by their key. A fault is kept only where several loaders share the cache. */
export type Parsed = Map<string, Source | YrefError>

/**
 * Keeps parsed files between loads, by real path and trail. Only content is kept: every load looks afresh at
 * which files exist and where links lead.
 */
export class SourceCache {
  readonly #paths: Paths
  #sources: Parsed = new Map()
  /** Paths that were invalidated since the last load began. They may lead through links. */
  readonly #stale = new Set<string>()
  /** Counts invalidations, so that a load can tell whether one came while it was following links. */
  #version = 0
  readonly #typers: unknown[] = []
  readonly #ways: string[] = []
  isShared = false

  constructor(paths: Paths) {
    this.#paths = paths
  }

  /** The prefix of a loader's cache keys. Loaders that read in different ways cannot share a file. */
  chooseKeyPrefix({ scalars, lenient, implyFinalNewline, quirks, limits }: ReadOptions): string {
    if (!this.#typers.includes(scalars)) this.#typers.push(scalars)
    const way = JSON.stringify([
      this.#typers.indexOf(scalars),
      lenient,
      implyFinalNewline,
      quirks,
      limits,
    ])
    if (!this.#ways.includes(way)) this.#ways.push(way)
    return way === this.#ways[0] ? '' : `${this.#ways.indexOf(way)}\0`
  }

  /** Forgets a file, everything in a folder, or with no path everything. */
  invalidate(path: string | undefined): void {
    if (path === undefined) this.#sources = new Map()
    else {
      this.#stale.add(path)
      this.#version++
    }
  }

  /** The files that a starting load may use, and add to. */
  *begin(real: RealPaths): Task<Parsed> {
    if (this.#stale.size === 0) return this.#sources
    const [stale, version] = [[...this.#stale], this.#version]
    const gone = [...stale]
    for (const path of stale) gone.push((yield* real.follow(path)).path)

    // Loads under way may still add what they read before the change, so they keep the old map.
    const isFresh = ([, each]: [string, Source | YrefError]): boolean => {
      const path = 'documents' in each ? each.path : each.location?.path
      return path !== undefined && !gone.some((folder) => contains(this.#paths, folder, path))
    }
    this.#sources = new Map([...this.#sources].filter(isFresh))
    if (this.#version === version) this.#stale.clear()
    return this.#sources
  }
}
