// The one way to edit: locate, plan, prove and commit, all under one lock. A verb only plans.
import { YrefError, type Diagnostic } from '@yref/core'
import type { Workspace } from '../config/workspace.js'
import type { Progress } from '../tasks/evaluate.js'
import { findLockFolders, withLocks, type Lock } from '../tasks/lock.js'
import {
  findJournalOwner,
  listJournalFolders,
  warnOfUnfinishedEdits,
} from '../tasks/unfinished-edits.js'
import { commit } from './commit/commit.js'
import { settleJournal } from './commit/journal.js'
import { writePatch } from './commit/patch.js'
import { EditScope, findStartFolder, listSecretFiles } from './locate/scope.js'
import { provePlan, type Plan, type Proof } from './prove/choose.js'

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

/** One edit that a verb asks for. */
export interface EditRequest extends EditOptions {
  /** A file that the edit is about. Without one, it is about the working directory. */
  readonly near?: string
  /** Works out the changes, and claims what they do. It may be asked again, if a file has changed. */
  readonly plan: (scope: EditScope) => Promise<Plan>
}

/** A file that another program never stops changing must not keep an edit from ending. */
const MOST_ROUNDS = 20

/** Plans an edit, proves it, and carries out all of it or none. */
export async function runEdit(workspace: Workspace, request: EditRequest): Promise<EditResult> {
  if (request.dryRun) return dryRun(workspace, request)
  const folders = await findLockFolders([await findStartFolder(workspace, request.near)])
  const earlier: Diagnostic[] = []
  return withLocks(folders, async (lock) => {
    for (let round = 1; ; round++) {
      try {
        earlier.push(...(await settleEarlierEdits(workspace, request, lock)))
        const result = await runOnce(workspace, request, lock)
        return { ...result, warnings: [...earlier, ...result.warnings] }
      } catch (error) {
        const isOvertaken = error instanceof YrefError && error.code === 'file-changed'
        if (!isOvertaken || round === MOST_ROUNDS) throw error
      } finally {
        workspace.invalidate()
      }
    }
  })
}

async function runOnce(
  workspace: Workspace,
  request: EditRequest,
  lock: Lock,
): Promise<EditResult> {
  // What was read before the lock was ours may be out of date.
  workspace.invalidate()
  const readSince = Date.now()
  const scope = new EditScope(workspace, request)
  const proof = await provePlan(scope, await request.plan(scope))
  const { moves, changes } = proof.preview
  await commit({ moves, changes, inputs: proof.inputs, readSince }, lock)
  return summarize(proof)
}

async function dryRun(workspace: Workspace, request: EditRequest): Promise<EditResult> {
  const unfinished = await warnOfUnfinishedEdits(workspace.cwd, [request.near ?? '.'])
  const scope = new EditScope(workspace, request)
  const proof = await provePlan(scope, await request.plan(scope))
  const secrets = listSecretFiles(await scope.listEntries())
  for (const { source } of proof.preview.edits) if (source.secret) secrets.add(source.path)
  const diff = await writePatch(workspace, proof.preview, secrets)
  return { ...summarize(proof), diff, warnings: [...unfinished, ...proof.warnings] }
}

async function settleEarlierEdits(
  { cwd }: Workspace,
  { near = '.' }: EditRequest,
  lock: Lock,
): Promise<Diagnostic[]> {
  const folders = await listJournalFolders(cwd, [near])
  const own = folders.filter((folder) => findJournalOwner(folder) === 'this user')
  lock.add(own)
  // What is left then is another user's.
  return [...own.flatMap(settleJournal), ...(await warnOfUnfinishedEdits(cwd, [near]))]
}

function summarize({ preview, warnings }: Proof): EditResult {
  const files = preview.changes.map(({ path }) => preview.follow(path))
  const created = preview.newFiles.map(({ path }) => path)
  return { files, ...(created.length > 0 && { created }), warnings }
}
