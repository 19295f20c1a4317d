import { endOf } from '../source/extent.js'
import type { SourceMapping, SourceNode, SourceScalar, SourceSequence } from '../source/source.js'
import { endOfLine, past } from './lines.js'

/** White space and comments. */
export const SPACE = /(?:[ \t\n]+|#[^\n]*)*/y
/** Those, and tags and anchors. */
export const PROPERTIES = /(?:[ \t\n]+|#[^\n]*|!<[^>]*>|[!&][^ \t\n,[\]{}]*)*/y

/** A collection as it is written. */
export type Collection = SourceMapping | SourceSequence

/** A node without the tag that is not one of YAML's own. */
export function contentOf(node: SourceNode): Exclude<SourceNode, { kind: 'tagged' }> {
  return node.kind === 'tagged' ? node.content : node
}

/** Whether a node is a mapping or a list. */
export function isCollection(node: SourceNode): node is Collection {
  return node.kind === 'mapping' || node.kind === 'sequence'
}

/** Whether a collection has brackets of its own. */
export function hasBrackets(node: Collection): boolean {
  const first = node.source.text[node.offset]
  if (node.kind === 'sequence') return first === '['
  return first === '{' && node.entries[0]?.key.offset !== node.offset
}

/** Whether a node is a scalar under `|` or `>`. */
export function isBlockScalar(node: SourceNode): node is SourceScalar {
  return node.kind === 'scalar' && (node.style === 'literal' || node.style === 'folded')
}

/** Whether nothing is written for a node, but for a tag or an anchor. */
export function isLeftOut(node: SourceNode): boolean {
  if (node.kind !== 'scalar' || node.text !== '') return false
  // The tag `!` makes a plain scalar count as quoted.
  return node.style === 'plain' || (!node.tag && node.source.text[node.offset] === '!')
}

/** Where a scalar's own text starts. */
export function startOfScalar({ source, offset, tag }: SourceScalar): number {
  return tag ? past(PROPERTIES, source.text, offset) : offset
}

/** The indicators of a block scalar, such as `|2-`. */
export function headerOf(node: SourceScalar): string {
  const start = startOfScalar(node)
  return node.source.text.slice(start, past(/.[-+\d]*/y, node.source.text, start))
}

/** Where the last line of a block scalar ends. Blank lines count if they are part of its value. */
export function endOfBlockScalar(node: SourceScalar): number {
  const { text } = node.source
  let marked = node.text.length
  while (marked > 0 && ' \t\n'.includes(node.text.charAt(marked - 1))) marked--
  const tail = node.text.slice(marked).split('\n')
  if (headerOf(node).includes('+')) {
    if (tail.at(-1) === '') tail.pop()
  } else while (tail.at(-1) === '') tail.pop()
  let end = endOfLine(text, endOf(node))
  for (let more = tail.length - (marked > 0 ? 1 : 0); more > 0 && end < text.length - 1; more--)
    end = endOfLine(text, end + 1)
  return end
}

/** The scalar, alias or brackets that a node ends in. */
export function lastLeafOf(node: SourceNode): SourceNode {
  const content = contentOf(node)
  if (!isCollection(content) || hasBrackets(content)) return content
  const last = content.kind === 'mapping' ? content.entries.at(-1)?.value : content.items.at(-1)
  return last ? lastLeafOf(last) : content
}
