import fs from 'node:fs'
import path from 'node:path'
import type { Diagnostic } from '@yref/core'
import type { Workspace } from '../config/workspace.js'
import { succeeds } from '../output/staged-file.js'
import { cannotWrite, makeFolder, writeFiles } from '../output/write-files.js'
import { relativeName } from '../report/names.js'
import type { Progress } from '../tasks/evaluate.js'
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
  /** After a dry run, the edit as a unified diff. It shows no line of a secret file. */
  readonly diff?: string
  /** What the edit could not make sure of. */
  readonly warnings: readonly Diagnostic[]
}

/** Carries out a plan that has been checked: all of it, or none. */
export async function carryOut(
  workspace: Workspace,
  plan: Plan,
  { dryRun }: EditOptions,
): Promise<EditResult> {
  const { moves, changes, warnings } = plan
  const files = changes.map((change) => applyMoves(moves, change.path))
  if (dryRun) return { files, warnings, diff: await writePatch(workspace, plan) }

  for (const { path: file, before } of changes) {
    let isSame = false
    succeeds(() => (isSame = fs.readFileSync(file).equals(before)))
    if (!isSame) throw changedMeanwhile(file)
  }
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
  } finally {
    workspace.invalidate()
  }
  return { files, warnings }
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
