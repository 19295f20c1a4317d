import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { realPathSync } from '@yref/project/internal'

const FIRST_RETRY_MS = 1000
const LONGEST_RETRY_MS = 30_000

/** A temporary file for the bundler to watch. A Rollup plugin has no other way to start a build. */
export class RebuildSignal {
  /** The file to watch. */
  readonly path: string
  #retry: NodeJS.Timeout | undefined

  constructor() {
    this.path = join(mkdtempSync(join(realPathSync(tmpdir()), 'yref-')), 'rebuild')
    this.#touch()
  }

  /** Asks for a build until `heard`: the bundler may not have begun to watch the file yet. */
  raise(pause = FIRST_RETRY_MS): void {
    this.heard()
    this.#touch()
    const next = Math.min(pause * 2, LONGEST_RETRY_MS)
    this.#retry = setTimeout(() => this.raise(next), pause).unref()
  }

  /** Stops asking. */
  heard(): void {
    clearTimeout(this.#retry)
  }

  /** Removes the file. */
  close(): void {
    this.heard()
    rmSync(dirname(this.path), { recursive: true, force: true })
  }

  #touch(): void {
    // The system may clear its temporary folder during a long watch.
    mkdirSync(dirname(this.path), { recursive: true, mode: 0o700 })
    writeFileSync(this.path, String(Date.now()))
  }
}
