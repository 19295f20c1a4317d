import fs from 'node:fs'
import path from 'node:path'
import type { Dependencies } from '@yref/core'
import type { FSWatcher } from 'chokidar'

/**
 * Watches the folders in which something could change a result. It says that there was an event,
 * and not which.
 */
export class FolderWatcher {
  readonly #onEvent: () => void
  readonly #onError: (error: unknown) => void
  #watcher: FSWatcher | undefined
  #watched = ''

  constructor(onEvent: () => void, onError: (error: unknown) => void) {
    this.#onEvent = onEvent
    this.#onError = onError
  }

  /** Moves to the folders of a new result. It gives an event if it did, for what it missed meanwhile. */
  async follow({ files, links, missing, globs }: Dependencies): Promise<void> {
    // Folders, not files: an editor that saves by rename replaces the file that a watch is on.
    const wanted = [...files, ...links, ...missing]
      .map((each) => path.dirname(each))
      .concat(globs.flatMap(({ folders }) => folders))
    const folders = new Map(withFoldersBetween(wanted).map(nearestExisting))
    const watched = JSON.stringify([...folders].sort())
    if (watched === this.#watched) return

    await this.close()
    this.#watched = watched
    const chokidar = await import('chokidar')
    const watcher = chokidar.watch([...folders.keys()], {
      depth: 0,
      // Otherwise it ignores every path that looks like an editor's backup, such as a folder "old~".
      atomic: false,
      ignoreInitial: true,
      followSymlinks: false,
      ignorePermissionErrors: true,
    })
    this.#watcher = watcher
    // chokidar drops a change that comes soon after another, but passes every raw event on.
    watcher.on('all', this.#onEvent).on('raw', this.#onEvent).on('error', this.#onError)
    await new Promise<void>((ready) => watcher.once('ready', ready))
    this.#onEvent()
  }

  async close(): Promise<void> {
    await this.#watcher?.close()
  }
}

/** A folder, or the nearest one above it that exists, with what tells it from a namesake made later. */
function nearestExisting(folder: string): [folder: string, identity: string] {
  try {
    const stats = fs.statSync(folder)
    if (stats.isDirectory()) return [folder, `${stats.ino} ${stats.birthtimeMs}`]
  } catch {
    // It is gone, or out of reach: its parent will see it come back.
  }
  const parent = path.dirname(folder)
  return parent === folder ? [folder, ''] : nearestExisting(parent)
}

/** Adds the folders up to the one that holds them all, since any of those may be swapped whole. */
function withFoldersBetween(folders: readonly string[]): string[] {
  const all = new Set(folders)
  const holdsAll = (above: string): boolean =>
    [...all].every((folder) => `${folder}${path.sep}`.startsWith(path.join(above, path.sep)))
  // A set's iterator reaches what is added meanwhile.
  for (const folder of all) {
    const parent = path.dirname(folder)
    if (!all.has(parent) && !holdsAll(folder)) all.add(parent)
  }
  return [...all]
}
