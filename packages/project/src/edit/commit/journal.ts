// A record of an edit that is under way. If its process is killed, the next edit finds the record, and
// undoes what was done.
import fs from 'node:fs'
import path from 'node:path'
import { YrefError, type Diagnostic } from '@yref/core'
import { listTemporaryFiles, removeLeftover } from '../../output/staged-file.js'
import { cannotWrite, removeEmptyFolders, writeFiles } from '../../output/write-files.js'
import { makeWarning } from '../../report/faults.js'
import { relativeName } from '../../report/names.js'
import { findBytes, findOwnStats, isWritable } from '../../system/probes.js'
import { isInside, realPathSync } from '../../system/real-path.js'
import { isSystemError } from '../../system/system-errors.js'
import { removeDeadLocks } from '../../tasks/lock.js'
import { findJournalOwner, JOURNAL } from '../../tasks/unfinished-edits.js'
import { applyMoves, type Move } from '../locate/moves.js'
import type { FileChange } from '../text/splice.js'
import { finishRename, isMoved, renameEntry } from './rename.js'

const LEADS_OUTSIDE = 'its record leads outside the project'

/** What an edit does to the disk. */
export interface FileSteps {
  readonly moves: readonly Move[]
  readonly changes: readonly FileChange[]
}

/** Those steps as they are stored: paths start from the journal's folder, and bytes are in base64. */
interface Stored {
  readonly pid: number
  readonly moves: readonly Move[]
  readonly changes: readonly { path: string; before?: string; after: string }[]
}

/** Records an edit before any of it is done. A folder that takes no new file gets no record. */
export function writeJournal(folder: string, { moves, changes }: FileSteps): void {
  const file = path.join(folder, JOURNAL)
  const name = (each: string): string => path.relative(folder, each)
  const encode = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64')
  const stored: Stored = {
    pid: process.pid,
    moves: moves.map(({ from, to, kind }) => ({ from: name(from), to: name(to), kind })),
    changes: changes.map(({ path, before, after }) => ({
      path: name(path),
      before: before && encode(before),
      after: encode(after),
    })),
  }
  if (findOwnStats(file)) throw cannotSettle(folder, 'its record is not one that this user wrote')
  if (!isWritable(folder)) return
  try {
    // It is private, since a file may hold secrets.
    fs.writeFileSync(file, JSON.stringify(stored), { flag: 'wx', mode: 0o600, flush: true })
  } catch (cause) {
    if (!isSystemError(cause, ['EEXIST'])) removeJournal(folder)
    throw cannotWrite(file, cause)
  }
}

/** Removes the record of an edit that is over. */
export function removeJournal(folder: string): void {
  removeLeftover(path.join(folder, JOURNAL))
}

/** Undoes the edit that this user has a record of in a folder, unless all of it was done. The folder must be locked. */
export function settleJournal(folder: string): Diagnostic[] {
  if (findJournalOwner(folder) !== 'this user') return []
  const record = readJournal(folder)
  const isUndone = record !== undefined && undo(folder, record.pid, record)
  removeJournal(folder)
  if (!isUndone) return []
  return [makeWarning('unfinished-edit', 'an earlier edit was cut short, and has been undone')]
}

/** Takes back what a process has done of some steps, and tells whether it did. All of them, once done, stay. */
export function undo(folder: string, pid: number, { moves, changes }: FileSteps): boolean {
  for (const move of moves) finishRename(move)
  const done = moves.filter(isMoved)
  const files = changes.map(({ path: old, before, after }) => {
    const file = applyMoves(done, old)
    if (realPathSync(file) !== file) throw cannotSettle(folder, LEADS_OUTSIDE)
    const now = findBytes(file)
    const isOurs = before ? now && isOnTheWay(now, before, after) : (now?.equals(after) ?? true)
    if (!isOurs) throw cannotSettle(folder, `"${relativeName(file)}" has changed since`)
    return { path: file, content: before, isDone: now?.equals(after) === true }
  })
  const touched = [
    ...files.map((file) => file.path),
    ...moves.flatMap(({ from, to }) => [from, to]),
  ]
  for (const each of new Set(touched.map((file) => path.dirname(file)))) {
    removeDeadLocks(each)
    for (const leftover of listTemporaryFiles(each))
      if (leftover.pid === pid) removeLeftover(leftover.file)
  }
  if (done.length === moves.length && files.every(({ isDone }) => isDone)) return false

  writeFiles(files.flatMap(({ path, content }) => (content ? { path, content } : [])))
  const made = files.flatMap((file) => (file.content ? [] : file.path))
  for (const file of made) fs.rmSync(file, { force: true })
  for (const { from, to } of done.toReversed()) renameEntry({ from: to, to: from })
  const emptied = [...made, ...done.map(({ to }) => to)].map((file) => path.dirname(file))
  for (const each of new Set(emptied)) removeEmptyFolders(listFoldersUp(each, folder))
  return true
}

/** A folder and those above it that lie beneath `top`. */
function listFoldersUp(folder: string, top: string): string[] {
  return folder === top ? [] : [folder, ...listFoldersUp(path.dirname(folder), top)]
}

/** Whether some bytes are the old ones, the new ones, or what a write in place leaves if it stops. */
function isOnTheWay(now: Buffer, before: Uint8Array, after: Uint8Array): boolean {
  let written = 0
  while (written < now.length && now[written] === after[written]) written++
  return now.equals(after) || now.subarray(written).equals(before.subarray(written))
}

/** The record, unless its own writing was cut short: then nothing else was done. */
function readJournal(folder: string): (FileSteps & Pick<Stored, 'pid'>) | undefined {
  // A journal may have come with someone else's repository.
  const locate = (name: string): string => {
    const file = path.resolve(folder, name)
    const isPlain =
      realPathSync(path.dirname(file)) === path.dirname(file) &&
      !/(?:^|[/\\])\.git(?:[/\\]|$)/i.test(name)
    if (file !== folder && isInside(folder, file) && isPlain) return file
    throw cannotSettle(folder, LEADS_OUTSIDE)
  }
  try {
    // A record of any other shape throws below.
    const { pid, moves, changes } = JSON.parse(
      fs.readFileSync(path.join(folder, JOURNAL), 'utf8'),
    ) as Stored
    return {
      pid,
      moves: moves.map(({ from, to, kind }) => ({ from: locate(from), to: locate(to), kind })),
      changes: changes.map(({ path, before, after }) => ({
        path: locate(path),
        before: before === undefined ? before : Buffer.from(before, 'base64'),
        after: Buffer.from(after, 'base64'),
      })),
    }
  } catch (error) {
    if (error instanceof SyntaxError) return undefined
    const isUnreadable = error instanceof TypeError || isSystemError(error)
    throw isUnreadable ? cannotSettle(folder, 'its record cannot be read') : error
  }
}

function cannotSettle(folder: string, reason: string): YrefError {
  const message = `an earlier edit was cut short, and cannot be undone: ${reason}`
  const help = `check its files, and then remove "${relativeName(path.join(folder, JOURNAL))}"`
  return new YrefError('unfinished-edit', message, { help })
}
