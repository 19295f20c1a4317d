// What a node's text looks like. Nodes store only where they start, so the text is asked.
import { skip, PROPERTIES } from './scan.js'
import type { SourceMapping, SourceNode, SourceScalar, SourceSequence } from './source.js'

/** A collection as it is written. */
export type Collection = SourceMapping | SourceSequence

/** The node beneath a custom tag, or else the node itself. */
export function stripTag(node: SourceNode): Exclude<SourceNode, { kind: 'tagged' }> {
  return node.kind === 'tagged' ? node.content : node
}

/** Whether a node is a mapping or a list. */
export function isCollection(node: SourceNode): node is Collection {
  return node.kind === 'mapping' || node.kind === 'sequence'
}

/** Whether a collection has brackets of its own. In `{a}: b`, the braces are the key's. */
export function hasBrackets(node: Collection): boolean {
  const first = node.source.text[node.offset]
  if (node.kind === 'sequence') return first === '['
  return first === '{' && node.entries[0]?.key.offset !== node.offset
}

/** Whether a node is a scalar under `|` or `>`. */
export function isBlockScalar(node: SourceNode): node is SourceScalar {
  return node.kind === 'scalar' && (node.style === 'literal' || node.style === 'folded')
}

/** Whether a node has no text but for a tag or an anchor, as the value in `key:`. */
export function isLeftOut(node: SourceNode): boolean {
  if (node.kind !== 'scalar' || node.text !== '') return false
  // The tag `!` makes a plain scalar count as quoted.
  return node.style === 'plain' || (!node.tag && node.source.text[node.offset] === '!')
}

/** Whether a document's root has no text at all, not even a tag or an anchor, as after a last `---`. */
export function isEmptyDocument(root: SourceNode): boolean {
  return isLeftOut(root) && root.source.text.startsWith('---', root.offset)
}

/** Where a scalar's own text starts, past a tag such as `!!str`. */
export function startOfScalar({ source, offset, tag }: SourceScalar): number {
  return tag ? skip(PROPERTIES, source.text, offset) : offset
}

/** The indicators of a block scalar, such as `|2-`. */
export function readBlockHeader(node: SourceScalar): string {
  const start = startOfScalar(node)
  return node.source.text.slice(start, skip(/.[-+\d]*/y, node.source.text, start))
}

/** The scalar, alias or brackets that a node's text ends with. */
export function findLastLeaf(node: SourceNode): SourceNode {
  const content = stripTag(node)
  if (!isCollection(content) || hasBrackets(content)) return content
  const last = content.kind === 'mapping' ? content.entries.at(-1)?.value : content.items.at(-1)
  return last ? findLastLeaf(last) : content
}

/** How many documents there are without the empty ones at the end. Many files end in `---`, and some in a comment after it. */
export function countFilledDocuments(roots: readonly SourceNode[]): number {
  return Math.max(1, roots.findLastIndex((root) => !isEmptyDocument(root)) + 1)
}
