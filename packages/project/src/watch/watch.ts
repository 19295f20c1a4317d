import { createLoader, YrefError, type LoaderOptions, type Resolution } from '@yref/core'
import { repeatOnChange, type Watcher } from './session.js'

/** Gets the first result, and each later one. The next load waits for a promise that it returns. */
export type WatchListener = (outcome: Resolution | YrefError) => unknown

/**
 * Resolves a file on the disk, and again whenever the result may differ: when a file changes, a
 * glob gains or loses a match, or a missing file appears. Only changed files are parsed again.
 */
export function watch(
  entry: string | URL,
  options: Omit<LoaderOptions, 'fs' | 'cache'>,
  listener: WatchListener,
): Watcher {
  return repeatOnChange((fs) => {
    const loader = createLoader({ ...options, fs, cache: true })
    let previous: string | undefined
    return async (changed) => {
      for (const path of changed) loader.invalidate(path)
      const outcome = await loader.resolve(entry).catch(asOutcome)
      const { dependencies } = outcome
      const shape = JSON.stringify([dependencies, outcome instanceof YrefError && outcome.code])
      const isAffected = dependencies?.files.some((file) => changed.has(file))
      if (isAffected || shape !== previous) await listener(outcome)
      previous = shape
      return dependencies
    }
  })
}

function asOutcome(error: unknown): YrefError {
  if (error instanceof YrefError) return error
  throw error
}
