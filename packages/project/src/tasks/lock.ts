// Keeps two processes from writing a project at once. Each puts a file that names it into the folder,
// and holds the lock if it then sees no other. So a dead process's file can be removed by its name,
// with no risk of removing a live one's.
import fs from 'node:fs'
import path from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { nodeFs, YrefError, type Awaitable } from '@yref/core'
import { PROJECT_FILE } from '../config/project-file.js'
import { removeLeftover } from '../output/staged-file.js'
import { cannotWrite } from '../output/write-files.js'
import { relativeName } from '../report/names.js'
import { findOwnStats, findStats, listNames } from '../system/probes.js'
import { isRunning, nameHost, readStartTime, withCleanUp } from '../system/processes.js'
import { foldersUpFrom, realPath } from '../system/real-path.js'
import { FORBIDDEN, isSystemError, OUT_OF_REACH, unlessFailing } from '../system/system-errors.js'

/** A process's number, its start time, a number for this lock, and its machine. */
const MARKER = /^\.yref-(\d+)-(\d+)-\d+-(.*)\.lock$/
const PATIENCE_MS = 60_000
/** Another machine's process cannot be asked, so its lock counts as dead if it is not renewed for this long. */
const FOREIGN_LIFE_MS = 30_000
const RENEWAL_MS = 5000

/** Makes `withLocks` start again, once another's marker is gone. */
class Taken extends Error {}

/** The locks that one piece of work holds. */
export class Lock {
  readonly #name: string
  readonly #folders = new Set<string>()
  #markers: string[] = []

  constructor() {
    const serial = Math.floor(Math.random() * 2 ** 32)
    this.#name = `.yref-${process.pid}-${readStartTime(process.pid) ?? 0}-${serial}-${nameHost()}.lock`
  }

  /** Takes more locks. If one is not free, all are given up and the work starts again, so that no two wait for each other. */
  add(folders: readonly string[]): void {
    for (const folder of folders) this.#folders.add(folder)
    const wanted = [...this.#folders].map((folder) => path.join(folder, this.#name))
    for (const marker of wanted.filter((each) => !this.#markers.includes(each))) {
      if (!placeMarker(marker)) continue
      this.#markers.push(marker)
      removeDeadLocks(path.dirname(marker))
      const rival = listMarkers(path.dirname(marker)).find(
        (each) => each !== marker && isLive(each),
      )
      if (rival !== undefined) throw new Taken(rival)
    }
  }

  /** Says where files will be once the work has moved some folders. */
  expectMoves(follow: (file: string) => string): void {
    this.#markers.push(...this.#markers.map(follow))
  }

  renew(): void {
    const now = new Date()
    for (const marker of this.#markers)
      unlessFailing(OUT_OF_REACH, () => fs.utimesSync(marker, now, now))
  }

  release(): void {
    for (const marker of new Set(this.#markers)) removeLeftover(marker)
    this.#markers = []
  }
}

/** Runs some work with the locks of some folders. A signal ends it only where it waits, and leaves no lock behind. */
export function withLocks<T>(
  folders: readonly string[],
  work: (lock: Lock) => Awaitable<T>,
): Promise<T> {
  const lock = new Lock()
  const attempt = async (): Promise<T> => {
    const renewal = setInterval(() => lock.renew(), RENEWAL_MS).unref()
    try {
      lock.add(folders)
      return await work(lock)
    } finally {
      clearInterval(renewal)
      lock.release()
    }
  }
  return withCleanUp(
    () => repeatWhileTaken(attempt),
    () => lock.release(),
  )
}

async function repeatWhileTaken<T>(attempt: () => Promise<T>): Promise<T> {
  const end = Date.now() + PATIENCE_MS
  for (;;) {
    try {
      return await attempt()
    } catch (error) {
      if (!(error instanceof Taken)) throw error
      if (Date.now() > end)
        throw new YrefError('locked', `another yref still holds "${relativeName(error.message)}"`, {
          help: 'nothing was written; if no yref is running, remove that file',
        })
    }
    await delay(5 + Math.random() * 30)
  }
}

/** The folders whose locks guard some others: for each, the top of its repository, or else of its project, or else itself. */
export async function findLockFolders(folders: readonly string[]): Promise<string[]> {
  return [...new Set(await Promise.all([...new Set(folders)].map(findLockFolder)))]
}

async function findLockFolder(start: string): Promise<string> {
  let folder = await realPath(nodeFs(), start)
  while (!fs.existsSync(folder) && folder !== path.dirname(folder)) folder = path.dirname(folder)
  for await (const each of foldersUpFrom(nodeFs(), folder)) {
    if (fs.existsSync(path.join(each, '.git'))) return each
    if (fs.existsSync(path.join(each, PROJECT_FILE))) folder = each
  }
  return folder
}

/** Whether a running process holds the lock of a folder. */
export function isLocked(folder: string): boolean {
  return listMarkers(folder).some(isLive)
}

/** Removes the markers in a folder whose processes have ended. */
export function removeDeadLocks(folder: string): void {
  for (const marker of listMarkers(folder)) if (!isLive(marker)) removeLeftover(marker)
}

/** One of some files that has been written since a time, if any has. */
export function findChangedFile(files: readonly string[], time: number): string | undefined {
  return files.find((file) => {
    const changed = findStats(file)?.ctimeMs ?? 0
    // A time to come is from a disk whose clock is not ours.
    return changed > time && changed <= Date.now() + 1
  })
}

/** A folder that takes no new file has no lock, though its files may still be written in place. */
function placeMarker(marker: string): boolean {
  try {
    fs.writeFileSync(marker, '', { flag: 'wx' })
    return true
  } catch (error) {
    if (isSystemError(error, [...FORBIDDEN, 'ENOENT', 'ENOTDIR'])) return false
    throw isSystemError(error) ? cannotWrite(marker, error) : error
  }
}

function listMarkers(folder: string): string[] {
  const names = listNames(folder).filter((name) => MARKER.test(name))
  return names.map((name) => path.join(folder, name))
}

function isLive(marker: string): boolean {
  const [, pid, started, host] = MARKER.exec(path.basename(marker)) ?? []
  if (host === nameHost()) return isRunning(Number(pid), started === '0' ? undefined : started)
  const stats = findOwnStats(marker)
  return stats !== undefined && Date.now() - stats.mtimeMs < FOREIGN_LIFE_MS
}
