import path from 'node:path'
import { YrefError, type Diagnostic } from '@yref/core'
import { PROJECT_FILE } from '../config/project-file.js'
import type { Target } from '../config/target.js'
import { Confinement } from '../config/trust.js'
import type { Workspace } from '../config/workspace.js'
import { faultsOf } from '../report/faults.js'

/** The targets of some project files, and what is wrong with those files. */
export interface KnownTargets {
  readonly targets: readonly Target[]
  readonly faults: readonly Diagnostic[]
}

/** Reads the project files that hold for some folders. One that is broken keeps the targets that it had. */
export async function knownTargets(
  workspace: Workspace,
  folders: Iterable<string>,
  before: readonly Target[],
): Promise<KnownTargets> {
  const targets = new Set<Target>()
  const faults: Diagnostic[] = []
  const seen = new Set<unknown>()
  const keep = (errors: readonly YrefError[], file: string): void => {
    for (const error of errors)
      faults.push({
        ...error.toJSON(),
        location: error.location ?? { path: file, line: 1, column: 1 },
      })
    for (const target of before)
      if (errors.length > 0 && target.projectFile === file && !isFresh(target)) targets.add(target)
  }
  const isFresh = ({ projectFile, name }: Target): boolean =>
    [...targets].some(
      (each) => each.projectFile === projectFile && each.name === name && !before.includes(each),
    )

  for (const folder of folders) {
    try {
      const project = await workspace.projectAt(folder)
      if (!project || seen.has(project)) continue
      seen.add(project)
      const made = await workspace.targetsOf(project)
      for (const target of made.targets) targets.add(target)
      // The top is judged with each target, but there may be none.
      await new Confinement(workspace.fs, project)
        .section(project.top)
        .catch((error: unknown) => made.faults.push(...faultsOf(error)))
      keep(made.faults, project.file)
    } catch (error) {
      const errors =
        error instanceof YrefError ? error.errors : [new YrefError('unexpected', String(error))]
      keep(errors, errors[0]?.location?.path ?? path.join(folder, PROJECT_FILE))
    }
  }
  return { targets: [...targets], faults }
}
