import path from 'node:path'
import { YrefError, type Diagnostic, type PathUse } from '@yref/core'
import type { Target } from '../config/target.js'
import { Confinement } from '../config/trust.js'
import type { Workspace } from '../config/workspace.js'
import { probeKind, probeRealKind } from '../disk/real-path.js'
import { throwFaults } from '../report/faults.js'
import { relativeName } from '../report/names.js'
import type { LoadedTarget } from '../tasks/entries.js'
import type { Progress } from '../tasks/evaluate.js'
import {
  confine,
  EditedWorkspace,
  findProjects,
  listHiddenFiles,
  loadAffectedEntries,
  loadAll,
} from './affected.js'
import { checkEntry, checkProject } from './move-check.js'
import { carryOut, type EditOptions, type EditResult } from './outcome.js'
import type { Plan } from './patch.js'
import { toEdits, type Rewrite } from './path-edits.js'
import { PathRewriter } from './path-rewriter.js'
import { rewriteProjectPaths } from './project-paths.js'
import { applyMoves, checkMoves, ownPath, type Move } from './relocation.js'
import { spliceFiles, type TextEdit } from './splice.js'
import { findUnfollowedPaths } from './unfollowed-paths.js'
import { rewriteUsedPaths } from './used-paths.js'

/** What `move` did. */
export interface MoveResult extends EditResult {
  /** The path that the file or folder has now. */
  readonly to: string
}

/** What `planMove` found. */
export interface MovePlan {
  /** The stretches of text that must change. */
  readonly edits: readonly TextEdit[]
}

/**
 * Moves a file or a folder, and rewrites the paths that lead to it and those inside it. If `to` is a
 * folder, it moves into that. It throws, and changes nothing, if any entry's result would change.
 */
export async function move(
  workspace: Workspace,
  from: string,
  to: string,
  options: EditOptions = {},
): Promise<MoveResult> {
  const { fs, cwd } = workspace
  const [old, next] = [path.resolve(cwd, from), path.resolve(cwd, to)]
  const isInto =
    old.toLowerCase() !== next.toLowerCase() &&
    ((await probeRealKind(fs, next)) === 'folder' ||
      (/[/\\]$/.test(to) && (await probeKind(fs, old)) !== 'folder'))
  const goal = await ownPath(fs, isInto ? path.join(next, path.basename(old)) : next)
  const plan = await planAndCheck(workspace, [{ from, to: goal }], {
    onProgress: options.onProgress,
  })
  return { ...(await carryOut(workspace, plan, options)), to: goal }
}

/**
 * The edits that some moves need, in the files as they are before any has moved. It writes nothing,
 * and throws where `move` would refuse. `targets` take the place of those that it would find.
 */
export async function planMove(
  workspace: Workspace,
  moves: readonly { from: string; to: string }[],
  options: { targets?: readonly Target[] } = {},
): Promise<MovePlan> {
  return { edits: (await planAndCheck(workspace, moves, options)).edits }
}

async function planAndCheck(
  workspace: Workspace,
  asked: readonly { from: string; to: string }[],
  { targets, onProgress }: { targets?: readonly Target[]; onProgress?: Progress },
): Promise<Plan & { edits: TextEdit[] }> {
  const { fs, cwd } = workspace
  const moves = await checkMoves(fs, asked)
  const home = await workspace.findProject(cwd)
  const confinement = home && new Confinement(fs, home)
  for (const { from, to } of moves)
    for (const file of [path.dirname(from), to]) await confinement?.writing(file, undefined)
  const entries = await (targets
    ? loadAll(targets)
    : loadAffectedEntries(workspace, cwd, onProgress))
  refuseModules(moves, entries)

  const rewriter = new PathRewriter(fs, moves)
  const rewrites: (readonly Rewrite[])[] = []
  const computed = new Map<LoadedTarget, readonly PathUse[]>()
  for (const entry of entries) {
    const used = await rewriteUsedPaths(rewriter, entry)
    // With no result to compare, nothing would show that the new paths are right.
    if (used.rewrites.some(({ name, next }) => name !== next)) throwFaults(entry.report.errors)
    rewrites.push(used.rewrites)
    computed.set(entry, used.computed)
  }
  const projects = await findProjects(workspace, entries, home)
  for (const project of projects) rewrites.push(await rewriteProjectPaths(rewriter, project))
  rewrites.push(await findUnfollowedPaths(workspace, rewriter, entries))

  const edits = toEdits(rewrites.flat())
  const changes = await spliceFiles(fs, edits)
  await confine(workspace, entries, changes)
  for (const change of changes) await confinement?.writing(change.path, undefined)

  const preview = new EditedWorkspace(workspace, moves, changes)
  const warnings: Diagnostic[] = []
  for (const [entry, own] of computed)
    warnings.push(...(await checkEntry(rewriter, preview, entry, own)))
  for (const project of projects)
    await checkProject(preview, project.file, (await workspace.makeTargets(project)).targets)
  return { moves, edits, changes, secrets: listHiddenFiles(entries, edits), warnings }
}

/**
 * Refuses to move a user's module. It can be run only where it is on the disk, and its own imports
 * are not ours to follow.
 */
function refuseModules(moves: readonly Move[], entries: readonly LoadedTarget[]): void {
  const module = entries
    .flatMap(({ target }) => target.modules)
    .find((file) => applyMoves(moves, file) !== file)
  if (module !== undefined)
    throw new YrefError('not-editable', `cannot move the module "${relativeName(module)}"`, {
      help: 'its imports cannot be checked; move it by hand',
    })
}
