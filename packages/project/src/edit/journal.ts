// A record of an edit that is under way. If its process is killed, the next edit finds the record, and
// undoes what was done.
import fs from 'node:fs'
import path from 'node:path'
import { YrefError, type Diagnostic } from '@yref/core'
import { isInside } from '../disk/real-path.js'
import { exists, succeeds } from '../output/staged-file.js'
import { cannotWrite, followLinks, writeFiles } from '../output/write-files.js'
import { makeWarning } from '../report/faults.js'
import { relativeName } from '../report/names.js'
import type { Plan } from './patch.js'
import { applyMoves, type Move } from './relocation.js'

/** The name of the record, in a folder above all that the edit touches. */
const JOURNAL = '.yref-journal'

const LEADS_OUTSIDE = 'its record leads outside the project'

type Steps = Pick<Plan, 'moves' | 'changes'>

/** A plan as it is stored: its paths start from the journal's folder, and its bytes are in base64. */
interface Stored {
  readonly pid: number
  readonly moves: readonly Move[]
  readonly changes: readonly { path: string; before?: string; after: string }[]
}

/** Records a plan before any of it is done. A folder that takes no new file gets no record. */
export function writeJournal(folder: string, { moves, changes }: Steps): void {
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
  if (!succeeds(() => fs.accessSync(folder, fs.constants.W_OK))) return
  try {
    // It is private, since a file may hold secrets.
    fs.writeFileSync(file, JSON.stringify(stored), { flag: 'wx', mode: 0o600, flush: true })
  } catch (cause) {
    removeJournal(folder)
    throw cannotWrite(relativeName(file), cause)
  }
}

/** Removes the record of an edit that is over. */
export function removeJournal(folder: string): void {
  succeeds(() => fs.unlinkSync(path.join(folder, JOURNAL)))
}

/** Whether a folder has a record that this user wrote. */
export function hasJournal(folder: string): boolean {
  let stats: fs.Stats | undefined
  succeeds(() => (stats = fs.lstatSync(path.join(folder, JOURNAL))))
  return stats?.isFile() === true && stats.uid === (process.geteuid?.() ?? stats.uid)
}

/** Undoes the edit that a folder has a record of, unless all of it was done. The folder must be locked. */
export function settleJournal(folder: string): Diagnostic[] {
  if (!hasJournal(folder)) return []
  const record = readJournal(folder)
  const isUndone = record !== undefined && undo(folder, record)
  removeJournal(folder)
  return isUndone
    ? [makeWarning('unfinished-edit', 'an earlier edit was cut short, and has been undone')]
    : []
}

function undo(folder: string, { pid, moves, changes }: Steps & Pick<Stored, 'pid'>): boolean {
  const done = moves.filter(({ from, to }) => exists(to) && !exists(from))
  const files = changes.map(({ path: old, before, after }) => {
    const file = applyMoves(done, old)
    if (followLinks(file) !== file) throw cannotSettle(folder, LEADS_OUTSIDE)
    const now = exists(file) ? fs.readFileSync(file) : undefined
    if (before ? !now || !isOnTheWay(now, before, after) : now?.equals(after) === false)
      throw cannotSettle(folder, `"${relativeName(file)}" has changed since`)
    return { path: file, content: before, isDone: now?.equals(after) === true }
  })
  // Its temporary files and its locks have its process's number.
  const touched = [
    ...files.map((file) => file.path),
    ...moves.flatMap(({ from, to }) => [from, to]),
  ]
  for (const each of new Set(touched.map((file) => path.dirname(file))))
    for (const name of exists(each) ? fs.readdirSync(each) : [])
      if (
        name.startsWith(`.yref-${pid}-`) &&
        (name.endsWith('.tmp') || (name.endsWith('.lock') && pid !== process.pid))
      )
        fs.rmSync(path.join(each, name))
  if (done.length === moves.length && files.every(({ isDone }) => isDone)) return false

  const removeEmptyFolders = (file: string): void => {
    let made = path.dirname(file)
    while (made !== folder && succeeds(() => fs.rmdirSync(made))) made = path.dirname(made)
  }
  writeFiles(files.flatMap(({ path, content }) => (content ? { path, content } : [])))
  for (const { path: file } of files.filter(({ content }) => !content)) {
    fs.rmSync(file, { force: true })
    removeEmptyFolders(file)
  }
  for (const { from, to } of done.reverse()) {
    fs.renameSync(to, from)
    removeEmptyFolders(to)
  }
  return true
}

/** Whether some bytes are the old ones, the new ones, or what a write in place leaves if it stops. */
function isOnTheWay(now: Buffer, before: Uint8Array, after: Uint8Array): boolean {
  let written = 0
  while (written < now.length && now[written] === after[written]) written++
  return now.equals(after) || now.subarray(written).equals(before.subarray(written))
}

/** The record, unless its own writing was cut short: then nothing else was done. */
function readJournal(folder: string): (Steps & Pick<Stored, 'pid'>) | undefined {
  // A journal may have come with someone else's repository.
  const locate = (name: string): string => {
    const file = path.resolve(folder, name)
    const isPlain =
      followLinks(path.dirname(file)) === path.dirname(file) &&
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
    throw error instanceof YrefError ? error : cannotSettle(folder, 'its record cannot be read')
  }
}

function cannotSettle(folder: string, reason: string): YrefError {
  return new YrefError(
    'unfinished-edit',
    `an earlier edit was cut short, and cannot be undone: ${reason}`,
    {
      help: `check its files, and then remove "${relativeName(path.join(folder, JOURNAL))}"`,
    },
  )
}
