import type { Task } from '../run/task.js'
import type { RealPaths } from './real-paths.js'

/** The real folders along a written path, each once, the last that was entered first. */
export type Trail = readonly [string, ...string[]]

/**
 * Goes on from a trail, by each segment of a relative folder. Listing a folder only once keeps the
 * trails of `a/../a/../a` few, so that a loop of files is still seen to be one.
 */
export function* extend(real: RealPaths, start: Trail, folder: string): Task<Trail> {
  let trail = start
  for (const segment of folder.split(/[/\\]/)) {
    if (segment === '' || segment === '.') continue
    trail = enter(trail, (yield* real.followFrom(trail[0], segment)).path)
  }
  return trail
}

/** The trail that leads on to a real folder. */
export function enter(trail: readonly string[], folder: string): Trail {
  return [folder, ...trail.filter((each) => each !== folder)]
}

/** A written path without its last segment. */
export function folderOf(written: string): string {
  return written.replace(/[^/\\]*$/, '')
}
