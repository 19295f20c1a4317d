import path from 'node:path'
import { YrefError, type Diagnostic } from '@yref/core'
import type { Target } from '../config/target.js'
import { Confinement } from '../config/trust.js'
import type { Workspace } from '../config/workspace.js'
import { probeKind, probeRealKind } from '../disk/real-path.js'
import { throwFaults } from '../report/faults.js'
import { relativeName } from '../report/names.js'
import type { LoadedTarget } from '../tasks/entries.js'
import { confine, EditedWorkspace, findProjects, listHiddenFiles, loadAll } from './affected.js'
import { warnOfMissedPaths } from './missed-paths.js'
import { checkEntry, checkProject } from './move-check.js'
import { loadMoveScope } from './move-scope.js'
import { carryOut, type EditOptions, type EditResult } from './outcome.js'
import type { Plan } from './patch.js'
import { toEdits, type Rewrite } from './path-edits.js'
import { PathRewriter } from './path-rewriter.js'
import { rewriteProjectPaths } from './project-paths.js'
import { applyMoves, checkMoves, ownPath, type Move } from './relocation.js'
import { spliceFiles, type TextEdit } from './splice.js'
import { findUnfollowedPaths } from './unfollowed-paths.js'
import { rewriteUsedPaths, type UsedPaths } from './used-paths.js'

/** What `move` did. */
export interface MoveResult extends EditResult {
  /** The path that the file or folder has now. */
  readonly to: string
}

/** What `planMove` found. */
export interface MovePlan {
  /** The stretches of text that must change. */
  readonly edits: readonly TextEdit[]
  /** What the move could not make sure of. */
  readonly warnings: readonly Diagnostic[]
}

/** How to plan a move. */
export interface PlanMoveOptions {
  /** The entries to keep whole, in place of those that it would find. */
  targets?: readonly Target[]
  /** Warn, and do not refuse, if the files of a glob would only come in another order. */
  mayReorder?: boolean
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
  let goal = to
  const result = await carryOut(workspace, from, options, async () => {
    goal = await findGoal(workspace, from, to)
    return planAndCheck(workspace, [{ from, to: goal }], options)
  })
  return { ...result, to: goal }
}

async function findGoal({ fs, cwd }: Workspace, from: string, to: string): Promise<string> {
  const [old, next] = [path.resolve(cwd, from), path.resolve(cwd, to)]
  const isInto =
    old.toLowerCase() !== next.toLowerCase() &&
    ((await probeRealKind(fs, next)) === 'folder' ||
      (/[/\\]$/.test(to) && (await probeKind(fs, old)) !== 'folder'))
  return ownPath(fs, isInto ? path.join(next, path.basename(old)) : next)
}

/**
 * The edits that some moves need, in the files as they are before any has moved. It writes nothing,
 * and throws where `move` would refuse.
 */
export async function planMove(
  workspace: Workspace,
  moves: readonly { from: string; to: string }[],
  options: PlanMoveOptions = {},
): Promise<MovePlan> {
  const { edits, warnings } = await planAndCheck(workspace, moves, options)
  return { edits, warnings }
}

async function planAndCheck(
  given: Workspace,
  asked: readonly { from: string; to: string }[],
  { targets, mayReorder = false, onProgress }: PlanMoveOptions & EditOptions,
): Promise<Plan & MovePlan> {
  const workspace = targets ? given : given.with({ secretStandIns: true, warnOfRefs: true })
  const { fs, cwd } = workspace
  const moves = await checkMoves(fs, asked)
  const home = await workspace.findProject(cwd)
  const confinement = home && new Confinement(fs, home)
  for (const { from, to } of moves)
    for (const file of [path.dirname(from), to]) await confinement?.writing(file, undefined)
  const scope = targets
    ? { entries: await loadAll(targets), warnings: [] }
    : await loadMoveScope(workspace, home, onProgress)
  const { entries } = scope
  refuseModules(moves, entries)

  const rewriter = new PathRewriter(fs, moves)
  const rewrites: (readonly Rewrite[])[] = []
  const usedPaths = new Map<LoadedTarget, UsedPaths>()
  for (const entry of entries) {
    const used = await rewriteUsedPaths(rewriter, entry)
    // With no result to compare, nothing would show that the new paths are right.
    if (used.rewrites.some(({ name, next }) => name !== next)) throwFaults(entry.report.errors)
    rewrites.push(used.rewrites)
    usedPaths.set(entry, used)
  }
  const projects = await findProjects(workspace, entries, home)
  for (const project of projects) rewrites.push(await rewriteProjectPaths(rewriter, project))
  rewrites.push(await findUnfollowedPaths(workspace, rewriter, entries))

  const edits = toEdits(rewrites.flat())
  const changes = await spliceFiles(fs, edits)
  await confine(workspace, entries, changes)
  for (const change of changes) await confinement?.writing(change.path, undefined)

  const preview = new EditedWorkspace(workspace, moves, changes)
  const warnings = [
    ...scope.warnings,
    ...entries
      .flatMap(({ report }) => report.warnings)
      .filter(({ code }) => code === 'no-secrets-file')
      .slice(0, 1),
    ...(await warnOfMissedPaths(rewriter, entries, rewrites.flat())),
  ]
  for (const [entry, used] of usedPaths)
    warnings.push(...(await checkEntry(rewriter, preview, entry, used, mayReorder)))
  for (const project of projects)
    await checkProject(preview, project.file, (await workspace.makeTargets(project)).targets)
  const inputs = [...new Set(entries.flatMap(({ report }) => report.dependencies.files))]
  return { moves, edits, changes, secrets: listHiddenFiles(entries, edits), warnings, inputs }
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
