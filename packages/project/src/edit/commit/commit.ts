// Writes an edit that has been proved: all of it, or none.
import fs from 'node:fs'
import path from 'node:path'
import { YrefError } from '@yref/core'
import {
  cannotWrite,
  holds,
  makeFolder,
  removeEmptyFolders,
  writeFiles,
} from '../../output/write-files.js'
import { findOwnStats } from '../../system/probes.js'
import { isInside } from '../../system/real-path.js'
import { isSystemError } from '../../system/system-errors.js'
import { findChangedFile, findLockFolders, type Lock } from '../../tasks/lock.js'
import { applyMoves, type Move } from '../locate/moves.js'
import { changedMeanwhile } from '../text/splice.js'
import { removeJournal, settleJournal, undo, writeJournal, type FileSteps } from './journal.js'
import { renameEntry } from './rename.js'

/** An edit that is ready to be written. */
export interface ProvedEdit extends FileSteps {
  /** The files that its proof rests on, and a time before any of them was read. */
  readonly inputs: readonly string[]
  readonly readSince: number
}

/** Carries an edit out. The lock keeps yref away, but another program may have changed a file, which throws `file-changed`. */
export async function commit(edit: ProvedEdit, lock: Lock): Promise<void> {
  const { moves, changes, inputs, readSince } = edit
  const touched = [
    ...changes.map((change) => change.path),
    ...moves.flatMap(({ from, to }) => [from, to]),
  ]
  const folders = await findLockFolders(touched.map((file) => path.dirname(file)))
  if (folders.length === 0) return
  const home = folders.reduce(findCommonFolder)
  lock.add([home, ...folders])

  // Nothing waits from here on, so no signal can come between the steps.
  if (settleJournal(home).length > 0) throw changedMeanwhile(home)
  const stale = changes.find(({ path, before }) =>
    before ? !holds(path, before) : findOwnStats(path),
  )
  const gone = moves.find(({ from }) => !findOwnStats(from))
  const changed = stale?.path ?? gone?.from ?? findChangedFile(inputs, readSince)
  if (changed !== undefined) throw changedMeanwhile(changed)
  writeJournal(home, edit)
  lock.expectMoves((file) => applyMoves(moves, file))
  try {
    // Moving comes first, or it would carry off the temporary files that can put the others back.
    for (const move of moves) rename(move)
    writeFiles(
      changes.map(({ path, after, mode }) => ({
        path: applyMoves(moves, path),
        content: after,
        mode,
      })),
    )
  } catch (error) {
    undoIfPossible(home, edit)
    throw error
  }
  removeJournal(home)
}

function findCommonFolder(a: string, b: string): string {
  const parent = path.dirname(a)
  return isInside(a, b) || parent === a ? a : findCommonFolder(parent, b)
}

/** If the disk is too full even to undo, the record stays for the next edit. */
function undoIfPossible(folder: string, steps: FileSteps): void {
  try {
    undo(folder, process.pid, steps)
    removeJournal(folder)
  } catch (error) {
    if (!(error instanceof YrefError) && !isSystemError(error)) throw error
  }
}

function rename({ from, to }: Move): void {
  const madeFolders: string[] = []
  try {
    const other = findOwnStats(to)
    // Where names ignore case, the file itself answers to its new name.
    if (other && other.ino !== fs.lstatSync(from).ino) throw new Error('it has appeared meanwhile')
    makeFolder(path.dirname(to), madeFolders)
    renameEntry({ from, to })
  } catch (cause) {
    removeEmptyFolders(madeFolders.reverse())
    throw cannotWrite(to, cause)
  }
}
