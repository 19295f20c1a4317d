import path from 'node:path'
import { YrefError, type Diagnostic, type PathUse } from '@yref/core'
import type { Target } from '../../config/target.js'
import type { Workspace } from '../../config/workspace.js'
import { throwFaults } from '../../report/faults.js'
import { relativeName } from '../../report/names.js'
import { ownPath, probeKind, probeRealKind } from '../../system/real-path.js'
import type { LoadedTarget } from '../../tasks/entries.js'
import { applyMoves, checkMoves, type Move } from '../locate/moves.js'
import { EditScope } from '../locate/scope.js'
import { warnOfMissedPaths } from '../paths/missed-paths.js'
import { toEdits, type Rewrite } from '../paths/path-edits.js'
import { PathRewriter } from '../paths/path-rewriter.js'
import { rewriteProjectPaths } from '../paths/project-paths.js'
import { rewriteSchemaLines } from '../paths/schema-lines.js'
import { findUnfollowedPaths } from '../paths/unfollowed-paths.js'
import { rewriteUsedPaths } from '../paths/used-paths.js'
import { provePlan, type Plan } from '../prove/choose.js'
import { runEdit, type EditOptions, type EditResult } from '../run-edit.js'
import type { TextEdit } from '../text/splice.js'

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

/** A move needs no secret's value, but must see every reference. */
const FOR_MOVES = { secretStandIns: true, warnOfRefs: true }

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
  const plan = async (scope: EditScope): Promise<Plan> => {
    goal = await findGoal(workspace, from, to)
    return planMoves(scope, [{ from, to: goal }], false)
  }
  try {
    return { ...(await runEdit(workspace.with(FOR_MOVES), { ...options, plan })), to: goal }
  } finally {
    workspace.invalidate()
  }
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
  const { targets, mayReorder = false } = options
  const scope = new EditScope(targets ? workspace : workspace.with(FOR_MOVES), { targets })
  const { preview, warnings } = await provePlan(scope, await planMoves(scope, moves, mayReorder))
  return { edits: preview.edits, warnings }
}

async function findGoal({ fs, cwd }: Workspace, from: string, to: string): Promise<string> {
  const old = path.resolve(cwd, from)
  const next = path.resolve(cwd, to)
  const isFolder =
    old.toLowerCase() !== next.toLowerCase() && (await probeRealKind(fs, next)) === 'folder'
  const isNewFolder = old !== next && /[/\\]$/.test(to) && (await probeKind(fs, old)) !== 'folder'
  return ownPath(fs, isFolder || isNewFolder ? path.join(next, path.basename(old)) : next)
}

async function planMoves(
  scope: EditScope,
  asked: readonly { from: string; to: string }[],
  mayReorder: boolean,
): Promise<Plan> {
  const { workspace } = scope
  const moves = await checkMoves(workspace.fs, asked)
  const entries = await scope.listEntries()
  refuseModules(moves, entries)

  const rewriter = new PathRewriter(workspace.fs, moves)
  const found: (readonly Rewrite[])[] = []
  const computed = new Map<LoadedTarget, PathUse | undefined>()
  for (const entry of entries) {
    const used = await rewriteUsedPaths(rewriter, entry)
    // With no result to compare, nothing would show that the new paths are right.
    if (used.rewrites.some(({ name, next }) => name !== next)) throwFaults(entry.report.errors)
    found.push(used.rewrites)
    computed.set(entry, used.computed[0])
  }
  for (const project of await scope.listProjects())
    found.push(await rewriteProjectPaths(rewriter, project))
  found.push(await findUnfollowedPaths(workspace, rewriter, entries))
  found.push(await rewriteSchemaLines(rewriter, entries))

  const rewrites = found.flat()
  const noSecrets = entries
    .flatMap(({ report }) => report.warnings)
    .find(({ code }) => code === 'no-secrets-file')
  return {
    choices: [{ candidates: [{ moves, edits: toEdits(rewrites) }] }],
    claim: { rewrites, computed, mayReorder },
    warnings: [noSecrets ?? [], await warnOfMissedPaths(rewriter, entries, rewrites)].flat(),
  }
}

/** A user's module can be run only where it is on the disk, and its own imports are not ours to follow. */
function refuseModules(moves: readonly Move[], entries: readonly LoadedTarget[]): void {
  const modules = entries.flatMap(({ target }) => target.modules)
  const moved = modules.find((file) => applyMoves(moves, file) !== file)
  if (moved === undefined) return
  throw new YrefError('not-editable', `cannot move the module "${relativeName(moved)}"`, {
    help: 'its imports cannot be checked; move it by hand',
  })
}
