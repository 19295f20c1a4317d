import path from 'node:path'
import { distinctDiagnostics, YrefError, type Diagnostic } from '@yref/core'
import { PROJECT_FILE } from '../config/project-file.js'
import type { Target } from '../config/target.js'
import type { Workspace } from '../config/workspace.js'
import { probeRealKind, realPath } from '../system/real-path.js'
import { isWritten } from '../output/documents.js'
import { unpackFaults, warnOfUnreadable } from '../report/faults.js'
import { findOutputConflicts } from './conflicts.js'
import { findEntries, withoutUnjudged } from './entries.js'
import { inTurn, judge, loadTarget, type Evaluation, type Progress } from './evaluate.js'
import { applyNamedSchema } from './named-schema.js'
import { evaluateOtherTargets } from './other-targets.js'
import { warnOfUnfinishedEdits } from './unfinished-edits.js'
import { findUnused } from './unused.js'

/** What to check besides. */
export interface CheckOptions {
  /** Warn of files, anchors and `secrets.yaml` names that no entry uses. */
  unused?: boolean
  /** Hears how many entries are done. */
  onProgress?: Progress
}

/** What a check found. */
export interface CheckResult {
  /** The entries that were checked. */
  readonly targets: readonly Target[]
  /** Every independent error and warning, each once. */
  readonly diagnostics: readonly Diagnostic[]
}

/**
 * Finds every fault of some files, folders and targets, or with none of every target. In a folder,
 * the entries are the YAML files that no other file there uses.
 */
export async function check(
  workspace: Workspace,
  what: readonly (string | Target)[] = [],
  { unused, onProgress }: CheckOptions = {},
): Promise<CheckResult> {
  workspace = workspace.with({ warnOfRefs: true })
  const faults: Diagnostic[] = []
  const chosen: Target[] = []
  const folders: string[] = []
  if (what.length === 0) {
    const all = await workspace.makeTargets(await requireProject(workspace, 'check'))
    chosen.push(...all.targets)
    faults.push(...all.faults)
  }
  for (const each of new Set(what)) {
    const real =
      typeof each === 'string'
        ? await realPath(workspace.fs, path.resolve(workspace.cwd, each))
        : ''
    if (typeof each !== 'string') chosen.push(each)
    else if ((await probeRealKind(workspace.fs, real)) === 'folder') folders.push(real)
    else chosen.push(...(await workspace.select(each).catch(unlessLocated(faults))))
  }

  const checkTarget = async (target: Target): Promise<Evaluation> =>
    applyNamedSchema(await judge(target, await loadTarget(target), isWritten(target)))
  const evaluations = await inTurn(chosen, checkTarget, onProgress)
  const others: Evaluation[] = []
  const unseen: Diagnostic[] = []
  const onUnreadable = (folder: string): unknown => unseen.push(warnOfUnreadable(folder))
  for (const folder of folders) {
    // What a target uses is judged through that target, with its settings.
    const project = await workspace.makeTargets(await workspace.findProject(folder))
    faults.push(...project.faults)
    const known = new Set<string>()
    for (const evaluation of await inTurn(project.targets, checkTarget, onProgress)) {
      const { target, inputs, report } = evaluation
      for (const file of withoutUnjudged(inputs, report)) known.add(file)
      if (target.output)
        known.add(await realPath(workspace.fs, path.resolve(workspace.cwd, target.output)))
      if (report.dependencies.files.some((file) => file.startsWith(folder + path.sep)))
        evaluations.push(evaluation)
    }
    const search = { known, onProgress, onUnreadable }
    for (const { target, report } of await findEntries(workspace, folder, search))
      evaluations.push(await applyNamedSchema(await judge(target, report, false)))
  }

  const targets = evaluations.map(({ target }) => target)
  const written = targets.filter(isWritten)
  if (unused || written.length > 0)
    others.push(...(await evaluateOtherTargets(workspace, targets, onProgress)))
  const all = [...evaluations, ...others]
  const names = what.map((each) => (typeof each === 'string' ? each : each.entry))
  const diagnostics = [
    ...(workspace.options.fs ? [] : await warnOfUnfinishedEdits(workspace.cwd, names)),
    ...unseen,
    ...faults,
    ...evaluations.flatMap(({ warnings, errors }) => [...warnings, ...errors]),
    ...(await findOutputConflicts(workspace, written, all)),
  ]
  // A load that failed may have stopped short of what it uses.
  if (unused && faults.length === 0 && all.every(({ report }) => report.documents)) {
    const homes = await Promise.all(
      chosen.map(({ projectFile, entry }) =>
        realPath(workspace.fs, path.dirname(path.resolve(workspace.cwd, projectFile ?? entry))),
      ),
    )
    diagnostics.push(...(await findUnused(workspace, [...folders, ...homes], all)))
  }
  return { targets, diagnostics: distinctDiagnostics(diagnostics) }
}

/** @internal The project that a command with no argument works on. */
export async function requireProject(
  workspace: Workspace,
  command: string,
): ReturnType<Workspace['findProject']> {
  const project = await workspace.findProject(workspace.cwd)
  if (project && project.targets.size > 0) return project
  throw new YrefError(
    'bad-option',
    `there is nothing to ${command}: ${project ? `${PROJECT_FILE} has no targets` : `name a file, or add a ${PROJECT_FILE}`}`,
    {
      help: project ? undefined : '"yref init" writes one from the entries that it finds',
    },
  )
}

/**
 * Makes a handler that notes a fault in a project file as one more to report. A fault in the usage
 * stops the check.
 */
function unlessLocated(faults: Diagnostic[]): (error: unknown) => never[] {
  return (error) => {
    if (!unpackFaults(error)[0]?.location) throw error
    faults.push(...unpackFaults(error))
    return []
  }
}
