import { nodeFs, YrefError, type Dependencies, type FileSystem } from '@yref/core'
import { FolderWatcher } from './folder-watcher.js'
import { Snapshot } from './snapshot.js'

/** A running watch. */
export interface Watcher {
  /** Stops watching, once the load that is under way has ended. */
  close(): Promise<void>
  /** Settles when the watch ends: by `close`, or with what the listener or the system threw. */
  readonly done: Promise<void>
}

/** Does the work again, after the given paths have changed, and tells what it depends on now. */
export type Work = (changed: ReadonlySet<string>) => Promise<Dependencies | undefined>

/** Long enough for an editor to finish a save that takes several steps. */
const SETTLE_MS = 40

/** Does some work at once, and again whenever what it read from the given file system has changed. */
export function repeatOnChange(prepare: (fs: FileSystem) => Work): Watcher {
  const snapshot = new Snapshot()
  const session = new Session(snapshot, prepare(snapshot.observe(nodeFs(), process.cwd())))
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
 * Runs work again on each change. Events only say when to look: each file is compared with how it
 * was when it was read, so no lost event leaves a stale value, and no stray one causes a rebuild.
 */
class Session {
  readonly #snapshot: Snapshot
  readonly #work: Work
  #isStirred = true
  #isStopped = false
  #failure: YrefError | undefined
  #wake: (() => void) | undefined

  constructor(snapshot: Snapshot, work: Work) {
    this.#snapshot = snapshot
    this.#work = work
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
      let dependencies: Dependencies | undefined
      for (let isFirst = true; await this.#nextEvent(isFirst); isFirst = false) {
        const changed = isFirst ? new Set<string>() : this.#snapshot.takeChanges()
        if (changed) dependencies = await this.#work(changed)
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
