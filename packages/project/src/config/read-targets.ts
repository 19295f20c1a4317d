import type { YrefError } from '@yref/core'
import { unpackFaults } from '../report/faults.js'
import type { Target } from './target.js'
import { Confinement } from './trust.js'
import type { Workspace } from './workspace.js'

/** What a project file comes to. */
export interface ProjectTargets {
  /** The project file's path. */
  readonly file: string
  /** The targets that can be made. */
  readonly targets: readonly Target[]
  /** Why the others cannot, and what the file may not do without trust. */
  readonly faults: readonly YrefError[]
}

/** Reads the project file that holds for an absolute folder. It throws only if that file is not valid. */
export async function readTargets(
  workspace: Workspace,
  folder: string,
): Promise<ProjectTargets | undefined> {
  const project = await workspace.findProject(folder)
  if (!project) return undefined
  const { targets, faults } = await workspace.makeTargets(project)
  // The top is judged with each target, but there may be none.
  await new Confinement(workspace.fs, project)
    .section(project.top)
    .catch((error: unknown) => faults.push(...unpackFaults(error)))
  return { file: project.file, targets, faults }
}
