import fs from 'node:fs'
import path from 'node:path'
import { findBytes, isWritable, listNames } from '../system/probes.js'
import { FORBIDDEN, isSystemError, OUT_OF_REACH, unlessFailing } from '../system/system-errors.js'

/** How a system refuses a new name, or a rename, where the file itself may still be written. */
const NAME_REFUSALS = [...FORBIDDEN, 'EBUSY', 'EXDEV']
/** How a system refuses what a write can do without: a second name, an owner, a time or a spare copy. */
const EXTRA_REFUSALS = [
  ...NAME_REFUSALS,
  'EINVAL',
  'EISDIR',
  'EMLINK',
  'ENOSYS',
  'ENOTSUP',
  'ENOSPC',
  'EDQUOT',
]
const TEMPORARY = /^\.yref-(\d+)-[\da-f-]{36}\.tmp$/

/** The temporary files in a folder, each with the number of the process that made it. */
export function listTemporaryFiles(folder: string): { file: string; pid: number }[] {
  return listNames(folder).flatMap((name) => {
    const pid = TEMPORARY.exec(name)?.[1]
    return pid === undefined ? [] : { file: path.join(folder, name), pid: Number(pid) }
  })
}

/** Removes a file of our own that has served its purpose. If it may not be removed, it does no harm. */
export function removeLeftover(file: string): void {
  unlessFailing([...OUT_OF_REACH, 'EBUSY'], () => fs.unlinkSync(file))
}

/** One file's new content, made ready beside it, with the means to put the old content back. */
export class StagedFile {
  readonly #target: string
  readonly #bytes: Uint8Array
  readonly #old: fs.Stats | undefined
  readonly #mode: number | undefined
  readonly #leftovers: string[] = []
  /** The temporary file, unless the target is to be written in place. */
  #ready: string | undefined
  #undo: (() => void) | undefined

  /** `target` is not a link, `old` is the file that is there now, and `mode` is for a new one. */
  constructor(target: string, bytes: Uint8Array, old: fs.Stats | undefined, mode?: number) {
    this.#target = target
    this.#bytes = bytes
    this.#old = old
    this.#mode = mode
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
      if (!wouldLose || !isWritable(this.#target)) this.#ready = temporary
    } catch (error) {
      if (!old || !isSystemError(error, NAME_REFUSALS)) throw error
    }
  }

  /** Gives the target its new content. */
  commit(): void {
    if (this.#old && !this.#old.isFile()) return fs.writeFileSync(this.#target, this.#bytes)
    try {
      if (this.#ready !== undefined) return this.#renameIntoPlace(this.#ready)
    } catch (error) {
      if (!this.#old || !isSystemError(error, NAME_REFUSALS)) throw error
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
    for (const file of this.#leftovers) removeLeftover(file)
  }

  #renameIntoPlace(ready: string): void {
    const target = this.#target
    let undo = (): void => fs.unlinkSync(target)
    if (this.#old) {
      // A second name keeps the very file, and needs no room on a disk that may be full by then.
      const kept = this.#newName()
      unlessFailing(EXTRA_REFUSALS, () => fs.linkSync(target, kept))
      undo = fs.existsSync(kept) ? (): void => fs.renameSync(kept, target) : this.#restorer()
    }
    fs.renameSync(ready, target)
    this.#undo = undo
  }

  /** Copies the old content, to the disk too if it can, in case the process is killed mid-write. */
  #restorer(): () => void {
    const target = this.#target
    const old = this.#old
    const bytes = findBytes(target)
    if (bytes) unlessFailing(EXTRA_REFUSALS, () => this.#temporary(bytes))
    return () => {
      if (!bytes)
        throw Object.assign(new Error('its old content could not be read'), { code: 'EACCES' })
      overwrite(fs.openSync(target, fs.constants.O_WRONLY), bytes)
      if (old) unlessFailing(EXTRA_REFUSALS, () => fs.utimesSync(target, old.atime, old.mtime))
    }
  }

  #temporary(bytes: Uint8Array): string {
    const name = this.#newName()
    const old = this.#old
    // It is private until it has the old owner and mode: the content may have secrets in it.
    const descriptor = fs.openSync(name, 'wx', old ? 0o600 : this.#mode)
    overwrite(descriptor, bytes, () => {
      if (!old) return
      unlessFailing(EXTRA_REFUSALS, () => fs.fchownSync(descriptor, old.uid, old.gid))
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
