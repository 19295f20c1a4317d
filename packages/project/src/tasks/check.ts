import path from 'node:path'
import { distinctDiagnostics, YrefError, type Diagnostic } from '@yref/core'
import { PROJECT_FILE } from '../config/project-file.js'
import type { Target } from '../config/target.js'
import type { Workspace } from '../config/workspace.js'
import { realKindOf, realPath } from '../disk/real-path.js'
import { isWritten } from '../output/documents.js'
import { faultsOf } from '../report/faults.js'
import { conflictsOf } from './conflicts.js'
import { entriesIn } from './entries.js'
import { inspect, inTurn, judge, type Progress, type Verdict } from './evaluate.js'
import { othersBeside } from './survey.js'
import { unusedIn } from './unused.js'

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
  const faults: Diagnostic[] = []
  const chosen: Target[] = []
  const folders: string[] = []
  if (what.length === 0) {
    const all = await workspace.targetsOf(await requiredProject(workspace, 'check'))
    chosen.push(...all.targets)
    faults.push(...all.faults)
  }
  for (const each of new Set(what)) {
    const real =
      typeof each === 'string'
        ? await realPath(workspace.fs, path.resolve(workspace.cwd, each))
        : ''
    if (typeof each !== 'string') chosen.push(each)
    else if ((await realKindOf(workspace.fs, real)) === 'folder') folders.push(real)
    else chosen.push(...(await workspace.select(each).catch(unlessLocated(faults))))
  }

  const verdictOf = async (target: Target): Promise<Verdict> =>
    judge(target, await inspect(target), isWritten(target))
  const verdicts = await inTurn(chosen, verdictOf, onProgress)
  const others: Verdict[] = []
  for (const folder of folders) {
    // What a target uses is judged through that target, with its settings.
    const project = await workspace.targetsOf(await workspace.projectAt(folder))
    faults.push(...project.faults)
    const known = new Set<string>()
    for (const verdict of await inTurn(project.targets, verdictOf, onProgress)) {
      const { target, inputs, report } = verdict
      for (const file of inputs) known.add(file)
      if (target.output)
        known.add(await realPath(workspace.fs, path.resolve(workspace.cwd, target.output)))
      if (report.dependencies.files.some((file) => file.startsWith(folder + path.sep)))
        verdicts.push(verdict)
    }
    for (const { target, report } of await entriesIn(workspace, folder, { known, onProgress }))
      verdicts.push(await judge(target, report, false))
  }

  const targets = verdicts.map(({ target }) => target)
  const written = targets.filter(isWritten)
  if (unused || written.length > 0)
    others.push(...(await othersBeside(workspace, targets, onProgress)))
  const all = [...verdicts, ...others]
  const diagnostics = [
    ...faults,
    ...verdicts.flatMap(({ warnings, errors }) => [...warnings, ...errors]),
    ...(await conflictsOf(workspace, written, all)),
  ]
  // A load that failed may have stopped short of what it uses.
  if (unused && faults.length === 0 && all.every(({ report }) => report.documents)) {
    const homes = await Promise.all(
      chosen.map(({ projectFile, entry }) =>
        realPath(workspace.fs, path.dirname(path.resolve(workspace.cwd, projectFile ?? entry))),
      ),
    )
    diagnostics.push(...(await unusedIn(workspace, [...folders, ...homes], all)))
  }
  return { targets, diagnostics: distinctDiagnostics(diagnostics) }
}

/** @internal The project that a command with no argument works on. */
export async function requiredProject(
  workspace: Workspace,
  command: string,
): ReturnType<Workspace['projectAt']> {
  const project = await workspace.projectAt(workspace.cwd)
  if (project && project.targets.size > 0) return project
  throw new YrefError(
    'bad-option',
    `there is nothing to ${command}: ${project ? `${PROJECT_FILE} has no targets` : `name a file, or add a ${PROJECT_FILE}`}`,
    {
      help: project ? undefined : '"yref init" writes one from the entries that it finds',
    },
  )
}

/** A fault in a project file is one more to report. One in the usage stops the check. */
function unlessLocated(faults: Diagnostic[]): (error: unknown) => never[] {
  return (error) => {
    if (!faultsOf(error)[0]?.location) throw error
    faults.push(...faultsOf(error))
    return []
  }
}
