// Keeps two processes from writing a project at once. Each puts a file that names it into the folder,
// and holds the lock if it then sees no other. So a dead process's file can be removed by its name,
// with no risk of removing a live one's.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { setImmediate as nextTurn, setTimeout as delay } from 'node:timers/promises'
import { threadId } from 'node:worker_threads'
import { nodeFs, YrefError } from '@yref/core'
import { PROJECT_FILE } from '../config/project-file.js'
import { foldersUpFrom, realPath } from '../disk/real-path.js'
import { relativeName } from '../report/names.js'
import { succeeds } from '../output/staged-file.js'

const MARKER = /^\.yref-(\d+)-(\d+)-\d+-(.*)\.lock$/
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const
const PATIENCE_MS = 60_000
/** Another machine's process cannot be asked, so its lock counts as dead at this age. */
const FOREIGN_LIFE_MS = 30_000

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

/**
 * Runs some work with the locks of some folders. The work is sync, so nothing else in this process can
 * come between, and a signal waits until it is done.
 *
 * @param locate - Where a file is once the work is done, if that may move a folder.
 */
export async function withLocks<T>(
  folders: readonly string[],
  work: () => T,
  locate = (file: string): string => file,
): Promise<T> {
  const name = `.yref-${process.pid}-${readStartTime(process.pid) ?? 0}-${threadId}-${nameHost()}.lock`
  const markers = [...new Set(folders)].map((folder) => path.join(folder, name))
  for (const end = Date.now() + PATIENCE_MS; ; await delay(5 + Math.random() * 30)) {
    let rival: string | undefined
    const resumeSignals = holdSignals()
    try {
      // A folder that takes no new file has no lock. Its files may still be written in place.
      const own = markers.filter((marker) =>
        succeeds(() => fs.writeFileSync(marker, '', { flag: 'wx' })),
      )
      ;[rival] = own.flatMap(listRivals)
      if (rival === undefined) return work()
    } finally {
      for (const marker of new Set([...markers, ...markers.map(locate)]))
        succeeds(() => fs.unlinkSync(marker))
      await resumeSignals()
    }
    if (Date.now() > end)
      throw new YrefError('locked', `another yref still holds "${relativeName(rival)}"`, {
        help: 'nothing was written; if no yref is running, remove that file',
      })
  }
}

/** One of some files that has been written since a time, if any has. */
export function findChangedFile(files: readonly string[], time: number): string | undefined {
  return files.find((file) => {
    let changed = 0
    succeeds(() => (changed = fs.statSync(file).ctimeMs))
    // A time to come is from a disk whose clock is not ours.
    return changed > time && changed <= Date.now() + 1
  })
}

/** The live markers beside one. It removes the dead ones. */
function listRivals(own: string): string[] {
  const folder = path.dirname(own)
  let names: string[] = []
  succeeds(() => (names = fs.readdirSync(folder)))
  return names.flatMap((name) => {
    const [, pid, started, host] = MARKER.exec(name) ?? []
    const marker = path.join(folder, name)
    if (pid === undefined || marker === own) return []
    if (host === nameHost() ? isRunning(Number(pid), started) : isYoung(marker)) return marker
    succeeds(() => fs.unlinkSync(marker))
    return []
  })
}

function isRunning(pid: number, started: string | undefined): boolean {
  if (started !== '0') return readStartTime(pid) === started
  try {
    return pid > 0 && process.kill(pid, 0)
  } catch (error) {
    return error instanceof Error && 'code' in error && error.code === 'EPERM'
  }
}

function isYoung(marker: string): boolean {
  const stats = fs.lstatSync(marker, { throwIfNoEntry: false })
  return stats !== undefined && Date.now() - stats.mtimeMs < FOREIGN_LIFE_MS
}

/** On Linux, this tells a process from a later one with the same number. One that has ended has none. */
function readStartTime(pid: number): string | undefined {
  let fields: string[] = []
  succeeds(
    () =>
      (fields = fs
        .readFileSync(`/proc/${pid}/stat`, 'latin1')
        .replace(/^.*\) /s, '')
        .split(' ')),
  )
  return fields[0] === 'Z' ? undefined : fields[19]
}

function nameHost(): string {
  return os
    .hostname()
    .replace(/[^\w.]/g, '_')
    .slice(0, 64)
}

/** Keeps the signals that would end the process waiting, until the function that it gives is called. */
function holdSignals(): () => Promise<void> {
  const caught: NodeJS.Signals[] = []
  const note = (signal: NodeJS.Signals): void => void caught.push(signal)
  // A signal that has a listener waits for the event loop already.
  const held = SIGNALS.filter((signal) => process.listenerCount(signal) === 0)
  for (const signal of held) process.on(signal, note)
  return async () => {
    // The loop must come round once in full to deliver one.
    await nextTurn()
    await nextTurn()
    for (const signal of held) process.off(signal, note)
    if (caught[0]) process.kill(process.pid, caught[0])
  }
}
