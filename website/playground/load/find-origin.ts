import {
  createLoader,
  explain,
  formatDataPath,
  memoryFs,
  YrefError,
  type DataPath,
  type Node,
  type WrittenValue,
} from '@yref/core'
import { toSpot, type Evaluation } from './evaluate.js'
import type { Clue, Origin } from './messages.js'

/** Tells where the value came from that stands at an offset of a result's text. */
export function findOrigin(
  { documents, text = '' }: Evaluation,
  offset: number,
): Origin | undefined {
  try {
    // JSON is YAML too, so one reading of the text serves every format.
    const shown = createLoader({ fs: memoryFs({}) }).resolveSync({ text }).documents
    const [first] = shown
    // In JSON, several documents are one list.
    const roots =
      shown.length < documents.length && first?.kind === 'sequence' ? first.items : shown
    const index = Math.max(
      0,
      roots.findLastIndex((root) => root.offset <= offset),
    )
    const [root, document] = [roots[index], documents[index]]
    if (!root || !document) return undefined
    const path = findPath(root, offset)
    const { overrides, steps, madeFrom = [], ...written } = explain(document, path)
    return {
      path: path.length > 0 ? formatDataPath(path) : 'The document',
      written: toClue(written),
      overrides: overrides.map(toClue),
      madeFrom: madeFrom.map(({ label, value }) => (value ? toClue(value) : { text: label })),
      carriers: steps.map(({ location, label }) => ({ spot: toSpot(location), text: label })),
    }
  } catch (error) {
    if (error instanceof YrefError) return undefined
    throw error
  }
}

/** The path of the innermost pair or item that starts at an offset's line or before it. */
function findPath(node: Node, offset: number): DataPath {
  const { text } = node.source
  // A click on the indentation or the dash means what follows it.
  const at = offset + (/^[ \t-]*/.exec(text.slice(offset))?.[0].length ?? 0)
  if (node.kind === 'sequence') {
    const index = node.items.findLastIndex((item) => item.offset <= at)
    const item = node.items[index]
    return item ? [index, ...findPath(item, offset)] : []
  }
  const pair =
    node.kind === 'mapping' ? node.entries.findLast(({ key }) => key.offset <= at) : undefined
  return pair?.key.kind === 'scalar' ? [pair.key.text, ...findPath(pair.value, offset)] : []
}

function toClue({ location, excerpt }: Pick<WrittenValue, 'location' | 'excerpt'>): Clue {
  return { spot: toSpot(location), text: excerpt?.text.trim() ?? 'a secret' }
}
