import type { Node } from '@yref/core'
import { mattersIn, render, valuesAt, type Format, type Workspace } from '@yref/project/internal'
import { oneTarget, resolveAloud } from '../arguments/targets.js'
import { print } from '../output/terminal.js'

/** The flags of `yref get`. */
export interface GetFlags {
  format?: Format
}

/** Prints the value at a path, from each document that has it. Text comes bare, for a shell to use. */
export async function get(
  workspace: Workspace,
  file: string,
  path: string,
  { format }: GetFlags,
): Promise<number> {
  const target = await oneTarget(workspace, file)
  const { documents } = await resolveAloud(target, (warning) =>
    mattersIn(format ?? 'yaml', warning),
  )
  const nodes = valuesAt(documents, path)
  const isBare = format === undefined && nodes.every(({ kind }) => kind === 'scalar')
  await print(isBare ? nodes.map(bare).join('') : render(nodes, { format }))
  return 0
}

function bare(node: Node): string {
  if (node.kind !== 'scalar' || typeof node.value !== 'string') return render([node], {})
  return node.value.endsWith('\n') ? node.value : `${node.value}\n`
}
