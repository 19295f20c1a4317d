import fs from 'node:fs'
import path from 'node:path'

/** How a system refuses a new name, or a rename, where the file itself may still be written. */
const NAME_REFUSALS = new Set(['EACCES', 'EBUSY', 'EPERM', 'EROFS', 'EXDEV'])

/** One file's new content, made ready beside it, with the means to put the old content back. */
export class StagedFile {
  readonly #target: string
  readonly #bytes: Uint8Array
  readonly #old: fs.Stats | undefined
  readonly #leftovers: string[] = []
  /** The temporary file, unless the target is to be written in place. */
  #ready: string | undefined
  #undo: (() => void) | undefined

  /** `target` is not a link, and `old` is the file that is there now. */
  constructor(target: string, bytes: Uint8Array, old: fs.Stats | undefined) {
    this.#target = target
    this.#bytes = bytes
    this.#old = old
  }

  /** Does all that can be done without touching the target. */
  prepare(keepsHardLinks: boolean): void {
    const old = this.#old
    // Renaming over a device such as /dev/null would replace the device.
    if (old && !old.isFile()) return
    try {
      const temporary = this.#temporary(this.#bytes)
      const { uid, gid } = fs.statSync(temporary)
      const wouldLose =
        old && ((keepsHardLinks && old.nlink > 1) || old.uid !== uid || old.gid !== gid)
      const canWrite = (): boolean => succeeds(() => fs.accessSync(this.#target, fs.constants.W_OK))
      if (!wouldLose || !canWrite()) this.#ready = temporary
    } catch (error) {
      if (!old || !isNameRefusal(error)) throw error
    }
  }

  /** Gives the target its new content. */
  commit(): void {
    if (this.#old && !this.#old.isFile()) return fs.writeFileSync(this.#target, this.#bytes)
    try {
      if (this.#ready !== undefined) return this.#renameIntoPlace(this.#ready)
    } catch (error) {
      if (!this.#old || !isNameRefusal(error)) throw error
    }
    const restore = this.#restorer()
    const descriptor = fs.openSync(this.#target, fs.constants.O_WRONLY)
    this.#undo = restore
    overwrite(descriptor, this.#bytes)
  }

  /** Takes back as much of `commit` as was done. */
  undo(): void {
    this.#undo?.()
  }

  /** Removes the temporary files. */
  discard(): void {
    for (const file of this.#leftovers) succeeds(() => fs.unlinkSync(file))
  }

  #renameIntoPlace(ready: string): void {
    const target = this.#target
    let undo = (): void => fs.unlinkSync(target)
    if (this.#old) {
      // A second name keeps the very file, and needs no room on a disk that may be full by then.
      const kept = this.#newName()
      const isKept = succeeds(() => fs.linkSync(target, kept))
      undo = isKept ? (): void => fs.renameSync(kept, target) : this.#restorer()
    }
    fs.renameSync(ready, target)
    this.#undo = undo
  }

  /** Copies the old content, to the disk too if it can, in case the process is killed mid-write. */
  #restorer(): () => void {
    const [target, old] = [this.#target, this.#old]
    let bytes: Uint8Array | undefined
    succeeds(() => this.#temporary((bytes = fs.readFileSync(target))))
    return () => {
      if (!bytes) throw new Error('its old content could not be read')
      overwrite(fs.openSync(target, fs.constants.O_WRONLY), bytes)
      if (old) succeeds(() => fs.utimesSync(target, old.atime, old.mtime))
    }
  }

  #temporary(bytes: Uint8Array): string {
    const [name, old] = [this.#newName(), this.#old]
    // It is private until it has the old owner and mode: the content may have secrets in it.
    const descriptor = fs.openSync(name, 'wx', old && 0o600)
    overwrite(descriptor, bytes, () => {
      if (!old) return
      succeeds(() => fs.fchownSync(descriptor, old.uid, old.gid))
      fs.fchmodSync(descriptor, old.mode)
    })
    return name
  }

  #newName(): string {
    const name = path.join(
      path.dirname(this.#target),
      `.yref-${process.pid}-${crypto.randomUUID()}.tmp`,
    )
    this.#leftovers.push(name)
    return name
  }
}

/** Runs a step that the system is free to refuse. */
export function succeeds(step: () => unknown): boolean {
  try {
    step()
    return true
  } catch {
    return false
  }
}

/** Whether anything has a name, even a link that leads nowhere. */
export function exists(file: string): boolean {
  return succeeds(() => fs.lstatSync(file))
}

/** Writes and closes. The file is cut to length last, so that no reader finds it empty. */
function overwrite(descriptor: number, bytes: Uint8Array, finish?: () => void): void {
  try {
    fs.writeFileSync(descriptor, bytes)
    fs.ftruncateSync(descriptor, bytes.length)
    finish?.()
    fs.fsyncSync(descriptor)
  } finally {
    fs.closeSync(descriptor)
  }
}

function isNameRefusal(error: unknown): boolean {
  return error instanceof Error && 'code' in error && NAME_REFUSALS.has(String(error.code))
}
