import type { FileAccess } from '../files/file-system.js'

const WINDOW = 32

/**
 * Makes async loads read a glob's files concurrently. Tags open them one at a time, so once the
 * first is opened, the next few are read while it is being parsed.
 */
export class ReadAhead {
  readonly #access: FileAccess
  readonly #maxBytes: number
  readonly #next = new Map<string, string>()
  readonly #started = new Map<string, Promise<Uint8Array>>()

  constructor(access: FileAccess, maxBytes: number) {
    this.#access = access
    this.#maxBytes = maxBytes
  }

  /** Notes regular files, inside the sandbox, that will probably be read in this order. */
  expect(paths: readonly string[]): void {
    let previous: string | undefined
    for (const path of paths) {
      if (previous !== undefined) this.#next.set(previous, path)
      previous = path
    }
  }

  /** Reads a file, and starts on those after it that `isRead` does not rule out. */
  read(path: string, isRead: (path: string) => boolean): Promise<Uint8Array> {
    const reading = this.#start(path)
    this.#started.delete(path)
    const next = this.#next.get(path)
    // In bursts, since waking the thread pool for each file costs more than reading it.
    if (next !== undefined && !this.#started.has(next)) this.#startFrom(next, isRead)
    return reading
  }

  #startFrom(first: string, isRead: (path: string) => boolean): void {
    let path: string | undefined = first
    for (let count = 0; path !== undefined && count < WINDOW; count++) {
      if (!isRead(path)) void this.#start(path)
      path = this.#next.get(path)
    }
  }

  #start(path: string): Promise<Uint8Array> {
    let reading = this.#started.get(path)
    if (!reading) {
      reading = (async () => this.#access.read(path, this.#maxBytes))()
      // A failure matters only if the file is opened after all.
      reading.catch(() => undefined)
      this.#started.set(path, reading)
    }
    return reading
  }
}
