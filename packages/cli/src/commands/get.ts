import {
  bindSelectors,
  explain,
  findNode,
  parseSelectorPath,
  YrefError,
  type Node,
} from '@yref/core'
import { formatResult, type Format, type Workspace } from '@yref/project'
import { resolveAndWarn, selectOneTarget } from '../arguments/targets.js'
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
  const target = await selectOneTarget(workspace, file)
  const { documents } = await resolveAndWarn(target, format ?? 'yaml')
  const nodes = findValues(documents, path)
  const isBare = format === undefined && nodes.every(({ kind }) => kind === 'scalar')
  await print(isBare ? nodes.map(bare).join('') : formatResult(nodes, { format }))
  return 0
}

/** The node at a path, in each document that has it. If none has, the error says what there is. */
function findValues(documents: readonly Node[], path: string): Node[] {
  const bound = bindSelectors(documents, parseSelectorPath(path)).flatMap(
    ({ document, path: keys }) => {
      const root = documents[document]
      return root ? { root, keys } : []
    },
  )
  const found = bound.flatMap(({ root, keys }) => findNode(root, keys) ?? [])
  if (found.length > 0) return found
  if (bound[0]) explain(bound[0].root, bound[0].keys)
  throw new YrefError('no-document', 'the file has no document')
}

function bare(node: Node): string {
  if (node.kind !== 'scalar' || typeof node.value !== 'string') return formatResult([node], {})
  return node.value.endsWith('\n') ? node.value : `${node.value}\n`
}
