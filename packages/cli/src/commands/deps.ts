import type { DependencyOptions } from '@yref/project'
import { drawDependencies } from '@yref/project/internal'
import { paintFor, print } from '../output/terminal.js'
import type { Workspace } from '../arguments/workspace.js'

/** Shows the files that a result is made from. */
export async function deps(
  workspace: Workspace,
  file: string,
  flags: DependencyOptions,
): Promise<number> {
  await print(drawDependencies(await workspace.resolve(file), flags, paintFor(process.stdout)))
  return 0
}
