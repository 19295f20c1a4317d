import { formatDependencies, type DependencyOptions } from '../library/dependencies.js'
import { paintFor, print } from '../output/terminal.js'
import type { Workspace } from '../setup/workspace.js'

/** Shows the files that a result is made from. */
export async function deps(
  workspace: Workspace,
  file: string,
  { format, target }: DependencyOptions,
): Promise<number> {
  await print(
    formatDependencies(await workspace.resolve(file), {
      format,
      target,
      paint: paintFor(process.stdout),
    }),
  )
  return 0
}
