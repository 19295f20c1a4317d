import type { Task } from '../run/task.js'
import type { RealPaths } from './real-paths.js'

/** The real folders along a written path, each once, the last that was entered first. */
export type Trail = readonly [string, ...string[]]

/**
 * Extends a trail by each segment of a relative folder. A trail holds a folder only once, so
 * `a/../a/../a` makes few trails, and a loop of files is still seen to be one.
 */
export function* extendTrail(real: RealPaths, start: Trail, folder: string): Task<Trail> {
  let trail = start
  for (const segment of folder.split(/[/\\]/)) {
    if (segment === '' || segment === '.') continue
    trail = enterFolder(trail, (yield* real.followFrom(trail[0], segment)).path)
  }
  return trail
}

/** The trail that leads on to a real folder. */
export function enterFolder(trail: readonly string[], folder: string): Trail {
  return [folder, ...trail.filter((each) => each !== folder)]
}

/** A written path without its last segment. */
export function dropLastSegment(written: string): string {
  return written.replace(/[^/\\]*$/, '')
}
