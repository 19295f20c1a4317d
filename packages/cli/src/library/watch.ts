import fs from 'node:fs'
import {
  createLoader,
  nodeFs,
  YrefError,
  type FileAccess,
  type Loader,
  type LoaderOptions,
  type Resolution,
} from '@yref/core'
import { FolderWatcher } from './folder-watcher.js'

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
  readonly #stamps = new Map<string, string>()
  #isStirred = true
  #isStopped = false
  #failure: YrefError | undefined
  #wake: (() => void) | undefined

  constructor(entry: string | URL, options: LoaderOptions, listener: WatchListener) {
    const disk = nodeFs()
    const access = disk.async ?? disk
    const read: FileAccess['read'] = (path, maxBytes) => {
      this.#stamps.set(path, stampOf(path))
      return access.read(path, maxBytes)
    }
    this.#entry = entry
    this.#listener = listener
    this.#loader = createLoader({
      ...options,
      fs: { ...disk, async: { ...access, read } },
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
      while (await this.#nextEvent(previous === undefined)) {
        const changed = this.#forgetChangedFiles()
        const outcome = await this.#loader.resolve(this.#entry).catch(asOutcome)
        const { dependencies } = outcome
        if (dependencies) await folders.follow(dependencies)

        const shape = JSON.stringify([
          dependencies,
          outcome instanceof YrefError && outcome.message,
        ])
        const isAffected = dependencies?.files.some((file) => changed.has(file))
        if (isAffected || shape !== previous) await this.#listener(outcome)
        previous = shape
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

  #forgetChangedFiles(): Set<string> {
    const changed = new Set<string>()
    for (const [path, stamp] of this.#stamps) {
      if (stampOf(path) === stamp) continue
      changed.add(path)
      this.#stamps.delete(path)
      this.#loader.invalidate(path)
    }
    return changed
  }
}

function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = fs.statSync(path)
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`
  } catch {
    return 'gone'
  }
}

function asOutcome(error: unknown): YrefError {
  if (error instanceof YrefError) return error
  throw error
}
