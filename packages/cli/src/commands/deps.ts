import { formatDependencies, type DependencyOptions, type Workspace } from '@yref/project'
import { relativeName } from '@yref/project/internal'
import { selectOneTarget, resolveAndWarn } from '../arguments/targets.js'
import { hasColor, print } from '../output/terminal.js'

/** Shows the files that a result is made from, with the project file, the schema and the modules. */
export async function deps(
  workspace: Workspace,
  file: string,
  flags: DependencyOptions,
): Promise<number> {
  const target = await selectOneTarget(workspace, file)
  const { projectFile, modules, output } = target
  const loaded = await resolveAndWarn(target)
  const schema = await target.schema?.()
  const { entry, dependencies } = loaded
  const settings = new Set([projectFile ?? [], schema?.files ?? [], modules].flat())
  const added = [...settings].filter((each) => !dependencies.files.includes(each))
  const files = [...dependencies.files, ...added]
  const edges = [...dependencies.edges, ...added.map((to) => ({ from: entry.path, to }))]
  const resolution = { ...loaded, dependencies: { ...dependencies, files, edges } }
  const options = { format: flags.format, target: flags.target ?? (output && relativeName(output)) }
  await print(formatDependencies(resolution, { ...options, color: hasColor(process.stdout) }))
  return 0
}
