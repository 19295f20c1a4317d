import fs from 'node:fs'
import { nodeFs, type FileAccess, type FileSystem } from '@yref/core'

/** The disk, remembering what a load learned from it, so as to tell later whether that still holds. */
export class Witness {
  readonly fs: FileSystem
  /** How each file was when it was read. These outlive a load, as its cache does. */
  readonly #stamps = new Map<string, string>()
  /** Each tells whether a listing, a kind or a link is still as the last load saw it. */
  #facts: (() => boolean)[] = []

  constructor() {
    const disk = nodeFs()
    const access = disk.async ?? disk
    // The answer is noted first, so that a change during the load counts as one after it.
    const note = (ask: () => unknown): void => {
      const answer = answerOf(ask)
      this.#facts.push(() => answerOf(ask) === answer)
    }
    const async: FileAccess = {
      kind: (path) => (note(() => disk.kind(path)), access.kind(path)),
      list: (path) => (note(() => disk.list(path)), access.list(path)),
      readLink: (path) => (note(() => disk.readLink(path)), access.readLink(path)),
      read: (path, maxBytes) => (
        this.#stamps.set(path, stampOf(path)),
        access.read(path, maxBytes)
      ),
    }
    this.fs = { ...disk, async }
  }

  /** The files that have changed, or `undefined` if a new load would find all as it was. */
  changes(): Set<string> | undefined {
    const changed = new Set<string>()
    for (const [path, stamp] of this.#stamps) if (stampOf(path) !== stamp) changed.add(path)
    if (changed.size === 0 && this.#facts.every((holds) => holds())) return undefined
    for (const path of changed) this.#stamps.delete(path)
    this.#facts = []
    return changed
  }
}

function stampOf(path: string): string {
  return answerOf(() => {
    const { ino, size, mtimeMs, ctimeMs } = fs.statSync(path)
    return [ino, size, mtimeMs, ctimeMs]
  })
}

function answerOf(ask: () => unknown): string {
  try {
    return JSON.stringify([ask()])
  } catch {
    return 'failed'
  }
}
