import fs from 'node:fs'
import path from 'node:path'
import { nodeFs, YrefError, type Diagnostic } from '@yref/core'
import type { Workspace } from '../config/workspace.js'
import { foldersUpFrom, isInside, realPath } from '../disk/real-path.js'
import { findChangedFile, findLockFolders, withLocks } from '../tasks/lock.js'
import { exists, succeeds } from '../output/staged-file.js'
import { cannotWrite, holds, makeFolder, writeFiles } from '../output/write-files.js'
import { relativeName } from '../report/names.js'
import type { Progress } from '../tasks/evaluate.js'
import { hasJournal, removeJournal, settleJournal, writeJournal } from './journal.js'
import { writePatch, type Plan } from './patch.js'
import { applyMoves, type Move } from './relocation.js'
import { changedMeanwhile } from './splice.js'

/** How to make an edit. */
export interface EditOptions {
  /** Write nothing, and give the diff. */
  dryRun?: boolean
  /** Hears how many entries have been loaded. */
  onProgress?: Progress
}

/** What an edit did, or in a dry run what it would do. */
export interface EditResult {
  /** The real paths of the files whose text changed, as they are after any move. */
  readonly files: readonly string[]
  /** Those of them that are new. */
  readonly created?: readonly string[]
  /** After a dry run, the edit as a unified diff. It shows no line of a secret file. */
  readonly diff?: string
  /** What the edit could not make sure of. */
  readonly warnings: readonly Diagnostic[]
}

/** Each round lets at least one of the edits that run at once through. */
const MOST_ROUNDS = 200

/**
 * Plans an edit, and carries out all of it or none. If another edit comes first, it plans again on the
 * new text. `near` is a file that the edit is about.
 */
export async function carryOut(
  workspace: Workspace,
  near: string,
  { dryRun }: EditOptions,
  makePlan: () => Promise<Plan>,
): Promise<EditResult> {
  const earlier: Diagnostic[] = []
  for (let round = 1; ; round++) {
    try {
      if (!dryRun) earlier.push(...(await settleEarlierEdits(workspace, near)))
      const started = Date.now()
      const plan = await makePlan()
      const files = plan.changes.map((change) => applyMoves(plan.moves, change.path))
      const created = plan.changes.flatMap((change) => (change.before ? [] : change.path))
      const result = { files, ...(created.length > 0 && { created }), warnings: plan.warnings }
      if (dryRun) return { ...result, diff: await writePatch(workspace, plan) }
      await commit(workspace, plan, started)
      return { ...result, warnings: [...earlier, ...plan.warnings] }
    } catch (error) {
      const isOvertaken = error instanceof YrefError && error.code === 'file-changed'
      if (!isOvertaken || round === MOST_ROUNDS) throw error
      workspace.invalidate()
    }
  }
}

async function settleEarlierEdits(workspace: Workspace, near: string): Promise<Diagnostic[]> {
  const warnings: Diagnostic[] = []
  const disk = nodeFs()
  for (const start of [workspace.cwd, path.dirname(path.resolve(workspace.cwd, near))])
    for await (const folder of foldersUpFrom(disk, await realPath(disk, start))) {
      if (!hasJournal(folder)) continue
      warnings.push(...(await withLocks([folder], () => settleJournal(folder))))
      workspace.invalidate()
    }
  return warnings
}

async function commit(workspace: Workspace, plan: Plan, started: number): Promise<void> {
  const { moves, changes, inputs } = plan
  const touched = [
    ...changes.map((change) => change.path),
    ...moves.flatMap(({ from, to }) => [from, to]),
  ]
  const folders = await findLockFolders(touched.map((file) => path.dirname(file)))
  let [top] = folders
  if (top === undefined) return
  for (const folder of folders)
    while (!isInside(top, folder) && top !== path.dirname(top)) top = path.dirname(top)
  const home = top

  const work = (): void => {
    const isUndone = settleJournal(home).length > 0
    const stale = changes.find(({ path: file, before }) =>
      before ? !holds(file, before) : exists(file),
    )?.path
    const gone = moves.find(({ from }) => !exists(from))?.from
    const changed = stale ?? gone ?? findChangedFile(inputs, started)
    if (changed !== undefined || isUndone) throw changedMeanwhile(changed ?? home)
    writeJournal(home, plan)
    try {
      applyPlan(plan)
      removeJournal(home)
    } catch (error) {
      // If the disk is too full even to undo, the record stays for the next edit.
      succeeds(() => settleJournal(home))
      throw error
    } finally {
      workspace.invalidate()
    }
  }
  await withLocks([home, ...folders], work, (file) => applyMoves(moves, file))
}

function applyPlan({ moves, changes }: Plan): void {
  const folders: string[] = []
  const done: Move[] = []
  try {
    // Moving comes first, or it would carry off the temporary files that can put the others back.
    for (const move of moves) {
      rename(move, folders)
      done.unshift(move)
    }
    writeFiles(
      changes.map(({ path: file, after }) => ({ path: applyMoves(moves, file), content: after })),
    )
  } catch (error) {
    const [stuck] = done.filter(({ from, to }) => !succeeds(() => fs.renameSync(to, from)))
    for (const folder of folders.reverse()) succeeds(() => fs.rmdirSync(folder))
    if (!stuck) throw error
    const help = `could not move "${relativeName(stuck.to)}" back to "${relativeName(stuck.from)}"`
    throw cannotWrite(relativeName(stuck.to), error, help)
  }
}

function rename({ from, to }: Move, folders: string[]): void {
  try {
    const [own, other] = [fs.lstatSync(from), fs.lstatSync(to, { throwIfNoEntry: false })]
    // Where names ignore case, the file itself answers to its new name.
    if (other && other.ino !== own.ino) throw new Error('it has appeared meanwhile')
    makeFolder(path.dirname(to), folders)
    fs.renameSync(from, to)
  } catch (cause) {
    throw cannotWrite(relativeName(to), cause)
  }
}
