import { listEmptyFiles } from '../source/no-documents.js'
import type { Source, SourceNode } from '../source/source.js'
import type { Node } from '../tree/nodes.js'
import { beforeFinish } from '../tree/routes.js'
import { TOP_LINES, UNSAFE } from './source-layout.js'

/** The `TOP_LINES` of the first file that has any, among those that the top of a document is merged from. */
export function findTopLines(document: Node): string {
  const sources = new Set<Source>()
  const seen = new Set<Node>()
  const add = (written: SourceNode): void => {
    if (written.source.documents[0]?.root.offset === written.offset) sources.add(written.source)
  }
  const visit = (part: Node, isLayer: boolean): void => {
    const node = beforeFinish(part)
    if (node.kind === 'scalar' || seen.has(node)) return
    seen.add(node)
    const { via } = node
    if (via && via.by.kind !== 'comment') {
      add(via.by)
      const items =
        via.by.kind === 'tagged' && via.by.content.kind === 'sequence' ? via.by.content.items : []
      for (const input of via.inputs) visit(input, document.kind === 'mapping')
      for (const source of items.flatMap(listEmptyFiles)) sources.add(source)
    }
    if (via) return visit(via.carried, isLayer)
    add(node)
    if (node.kind === 'mapping') for (const { carried } of node.merges ?? []) visit(carried, true)
    else if (node.kind === 'sequence' && isLayer) for (const item of node.items) visit(item, true)
  }
  visit(document, false)
  for (const { text, secret, instructions } of sources) {
    const [lines = ''] = TOP_LINES.exec(text) ?? []
    if (lines && !secret && !instructions?.has(0) && lines.search(UNSAFE) < 0) return lines
  }
  return ''
}
