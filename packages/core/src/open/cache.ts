import { contains, type Paths } from '../files/paths.js'
import type { RealPaths } from '../files/real-paths.js'
import type { Task } from '../run/task.js'
import type { Source } from '../source/source.js'

/**
 * Keeps parsed files between loads, by real path and trail. Only content is kept: every load looks afresh at
 * which files exist and where links lead.
 */
export class SourceCache {
  readonly #paths: Paths
  #sources = new Map<string, Source>()
  /** Paths that were invalidated since the last load began. They may lead through links. */
  readonly #stale = new Set<string>()
  /** Counts invalidations, so that a load can tell whether one came while it was following links. */
  #version = 0

  constructor(paths: Paths) {
    this.#paths = paths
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
  *begin(real: RealPaths): Task<Map<string, Source>> {
    if (this.#stale.size === 0) return this.#sources
    const [stale, version] = [[...this.#stale], this.#version]
    const gone = [...stale]
    for (const path of stale) gone.push((yield* real.follow(path)).path)

    // Loads under way may still add what they read before the change, so they keep the old map.
    const isFresh = ([, { path }]: [string, Source]): boolean =>
      !gone.some((each) => contains(this.#paths, each, path))
    this.#sources = new Map([...this.#sources].filter(isFresh))
    if (this.#version === version) this.#stale.clear()
    return this.#sources
  }
}
