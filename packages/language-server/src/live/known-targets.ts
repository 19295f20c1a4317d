import path from 'node:path'
import { YrefError, type Diagnostic } from '@yref/core'
import { PROJECT_FILE, type Target, type Workspace } from '@yref/project'
import { readTargets } from '@yref/project/internal'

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
  const seen = new Set<string>()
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
      const project = await readTargets(workspace, folder)
      if (!project || seen.has(project.file)) continue
      seen.add(project.file)
      for (const target of project.targets) targets.add(target)
      keep(project.faults, project.file)
    } catch (error) {
      const errors =
        error instanceof YrefError ? error.errors : [new YrefError('unexpected', String(error))]
      keep(errors, errors[0]?.location?.path ?? path.join(folder, PROJECT_FILE))
    }
  }
  return { targets: [...targets], faults }
}
