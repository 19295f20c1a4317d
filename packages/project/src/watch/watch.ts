import {
  createLoader,
  nodeFs,
  YrefError,
  type Dependencies,
  type Loader,
  type LoaderOptions,
  type Resolution,
} from '@yref/core'
import { FolderWatcher } from './folder-watcher.js'
import { Snapshot } from './snapshot.js'

/** Gets the first result, and each later one. The next load waits for a promise that it returns. */
export type WatchListener = (outcome: Resolution | YrefError) => unknown

/** A running watch. */
export interface Watcher {
  /** Stops watching, once the load that is under way has ended. */
  close(): Promise<void>
  /** Settles when the watch ends: by `close`, or with what the listener or the system threw. */
  readonly done: Promise<void>
}

/** Long enough for an editor to finish a save that takes several steps. */
const SETTLE_MS = 40

/**
 * Resolves a file on the disk, and again whenever the result may differ: when a file changes, a
 * glob gains or loses a match, or a missing file appears. Only changed files are parsed again.
 */
export function watch(
  entry: string | URL,
  options: Omit<LoaderOptions, 'fs' | 'cache'>,
  listener: WatchListener,
): Watcher {
  const session = new Session(entry, options, listener)
  const done = session.run()
  return {
    done,
    close() {
      session.stop()
      return done
    },
  }
}

/**
 * Events only say when to look. What has changed is told by comparing each file with how it was
 * when it was read, so no lost event leaves a stale value, and no stray one causes a rebuild.
 */
class Session {
  readonly #entry: string | URL
  readonly #listener: WatchListener
  readonly #loader: Loader
  readonly #snapshot = new Snapshot()
  #isStirred = true
  #isStopped = false
  #failure: YrefError | undefined
  #wake: (() => void) | undefined

  constructor(entry: string | URL, options: LoaderOptions, listener: WatchListener) {
    this.#entry = entry
    this.#listener = listener
    this.#loader = createLoader({
      ...options,
      fs: this.#snapshot.observe(nodeFs(), process.cwd()),
      cache: true,
    })
  }

  stop(): void {
    this.#isStopped = true
    this.#stir()
  }

  async run(): Promise<void> {
    const folders = new FolderWatcher(this.#stir, (cause) => {
      this.#failure = new YrefError('cannot-watch', `cannot watch the files: ${String(cause)}`, {
        cause,
      })
      this.stop()
    })
    try {
      let previous: string | undefined
      let dependencies: Dependencies | undefined
      while (await this.#nextEvent(previous === undefined)) {
        const changed = previous === undefined ? new Set<string>() : this.#snapshot.takeChanges()
        if (changed) {
          for (const path of changed) this.#loader.invalidate(path)
          const outcome = await this.#loader.resolve(this.#entry).catch(asOutcome)
          dependencies = outcome.dependencies
          const shape = JSON.stringify([dependencies, outcome instanceof YrefError && outcome.code])
          const isAffected = dependencies?.files.some((file) => changed.has(file))
          if (isAffected || shape !== previous) await this.#listener(outcome)
          previous = shape
        }
        // Even with nothing changed: a folder may have been made again, or one on the way to a missing file.
        if (dependencies) await folders.follow(dependencies)
      }
      if (this.#failure) throw this.#failure
    } finally {
      await folders.close()
    }
  }

  async #nextEvent(isFirst: boolean): Promise<boolean> {
    if (!this.#isStirred) await new Promise<void>((wake) => (this.#wake = wake))
    if (!isFirst) await new Promise((settled) => setTimeout(settled, SETTLE_MS))
    this.#isStirred = false
    return !this.#isStopped
  }

  readonly #stir = (): void => {
    this.#isStirred = true
    this.#wake?.()
  }
}

function asOutcome(error: unknown): YrefError {
  if (error instanceof YrefError) return error
  throw error
}
