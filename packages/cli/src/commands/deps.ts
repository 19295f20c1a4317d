import { formatDependencies, type DependencyOptions, type Workspace } from '@yref/project'
import { relativeName } from '@yref/project/internal'
import { selectOneTarget, resolveAndWarn } from '../arguments/targets.js'
import { hasColor, print } from '../output/terminal.js'

/** Shows the files that a result is made from, the project file among them. */
export async function deps(
  workspace: Workspace,
  file: string,
  flags: DependencyOptions,
): Promise<number> {
  const target = await selectOneTarget(workspace, file)
  const { projectFile, output } = target
  let resolution = await resolveAndWarn(target)
  if (projectFile) {
    const { entry, dependencies } = resolution
    const files = [...dependencies.files, projectFile]
    const edges = [...dependencies.edges, { from: entry.path, to: projectFile }]
    resolution = { ...resolution, dependencies: { ...dependencies, files, edges } }
  }
  const options = { format: flags.format, target: flags.target ?? (output && relativeName(output)) }
  await print(formatDependencies(resolution, { ...options, color: hasColor(process.stdout) }))
  return 0
}
