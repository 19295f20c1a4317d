/** A written absolute path, cut where it enters a mount. */
export interface Mounted {
  /** The start of the path, as it is written. */
  readonly prefix: string
  /** The real folder that the prefix stands for. */
  readonly folder: string
  /** The relative path from there. */
  readonly rest: string
}

/** The absolute paths that documents may use. */
export class Mounts {
  readonly #folders = new Map<string, string>()

  add(prefix: string, folder: string): void {
    this.#folders.set(prefix.replace(/\/+$/, ''), folder)
  }

  /** Finds the longest prefix that a path starts with, by whole segments. */
  split(written: string): Mounted | undefined {
    let found: Mounted | undefined
    for (const [prefix, folder] of this.#folders) {
      // Handlers in plain JavaScript can pass anything.
      const isInside =
        typeof written === 'string' && written !== '' && `${written}/`.startsWith(`${prefix}/`)
      if (!isInside || (found && found.prefix.length > prefix.length)) continue
      found = { prefix, folder, rest: written.slice(prefix.length).replace(/^\/+/, '') || '.' }
    }
    return found
  }
}
