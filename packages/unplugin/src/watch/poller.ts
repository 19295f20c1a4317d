import type { Compiled } from '../compile/compiler.js'

type Loaded = Pick<Compiled, 'snapshot' | 'dependencies' | 'errors'>

const SHORTEST_PAUSE_MS = 200
/** The pause grows with the work, so that polling never takes more than about 5% of a core. */
const PAUSE_PER_WORK = 20

/**
 * Reports, once, each imported file whose last load is out of date. Rollup and Vite can only watch
 * a folder with all that is beneath it, their own output too, which would rebuild for ever.
 */
export class Poller {
  readonly #loaded = new Map<string, Loaded>()
  readonly #onStale: (file: string, loaded: Loaded) => void
  #timer: NodeJS.Timeout | undefined

  constructor(onStale: (file: string, loaded: Loaded) => void) {
    this.#onStale = onStale
  }

  /** Follows a file from its latest load. */
  track(file: string, { snapshot, dependencies, errors }: Compiled): void {
    // Another environment or build may still hold the result of the load before.
    this.check(file)
    this.#loaded.set(file, { snapshot, dependencies, errors })
    if (!this.#timer) this.#schedule(SHORTEST_PAUSE_MS)
  }

  /** Drops the files that the bundler is about to load again of its own accord. */
  forget(isKnown: (file: string, loaded: Loaded) => boolean): void {
    for (const [file, loaded] of this.#loaded) if (isKnown(file, loaded)) this.#loaded.delete(file)
  }

  /** Looks at one file now. */
  check(file: string): void {
    const loaded = this.#loaded.get(file)
    if (!loaded?.snapshot.isStale()) return
    this.#loaded.delete(file)
    this.#onStale(file, loaded)
  }

  /** The files that it follows. */
  files(): string[] {
    return [...this.#loaded.keys()]
  }

  /** Stops, until a file is tracked again. */
  close(): void {
    clearTimeout(this.#timer)
    this.#timer = undefined
    this.#loaded.clear()
  }

  #schedule(pause: number): void {
    this.#timer = setTimeout(() => {
      const start = performance.now()
      for (const file of this.files()) this.check(file)
      this.#schedule(Math.max(SHORTEST_PAUSE_MS, (performance.now() - start) * PAUSE_PER_WORK))
    }, pause).unref()
  }
}
