// Renames a file or a folder, also where its two names differ only in case.
import fs from 'node:fs'
import path from 'node:path'
import { findOwnStats, listNames } from '../../system/probes.js'
import { differInCase, type Move } from '../locate/moves.js'

type Names = Pick<Move, 'from' | 'to'>

/** Gives a file or a folder another name. */
export function renameEntry(move: Names): void {
  fs.renameSync(move.from, move.to)
  if (!differInCase(move.from, move.to) || isMoved(move)) return
  // Some systems take both names for one, and do nothing.
  fs.renameSync(move.from, nameDetour(move))
  fs.renameSync(nameDetour(move), move.to)
}

/** Finishes a rename that was cut short between its two steps. */
export function finishRename(move: Names): void {
  const isHalfway = differInCase(move.from, move.to) && findOwnStats(nameDetour(move))
  if (isHalfway && !findOwnStats(move.to)) fs.renameSync(nameDetour(move), move.to)
}

/** Whether a rename has been done. */
export function isMoved({ from, to }: Names): boolean {
  // Where names ignore case, a file answers to both, and only its folder's listing tells.
  if (differInCase(from, to)) return !listNames(path.dirname(from)).includes(path.basename(from))
  return findOwnStats(to) !== undefined && !findOwnStats(from)
}

function nameDetour({ to }: Names): string {
  return `${to}.yref-moving`
}
