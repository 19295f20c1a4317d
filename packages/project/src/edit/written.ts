import {
  endOf,
  type Place,
  type ScalarStyle,
  type SourceEntry,
  type SourceMapping,
  type SourceNode,
  type SourceScalar,
  type SourceSequence,
} from '@yref/core'

/** A node as it is written, with what new text in its place must fit. */
export interface Written<T extends SourceNode = SourceNode> {
  readonly node: T
  /** The list or mapping that holds it. */
  readonly parent?: SourceMapping | SourceSequence
  /** Its key, if it is a mapping's value. */
  readonly key?: SourceNode
  readonly isInBrackets: boolean
}

const PROPERTIES = /(?:[!&]\S*(?:\s|#.*)*)*/y
const STYLES: Partial<Record<string, ScalarStyle>> = {
  '"': 'double',
  "'": 'single',
  '|': 'literal',
  '>': 'folded',
}

/** The written nodes that start at a place, the outermost first. */
export function writtenAt({ source, offset }: Place): Written[] {
  const found: Written[] = []
  const root = source.documents.findLast((each) => each.root.offset <= offset)?.root
  const pending: Written[] = root ? [{ node: root, isInBrackets: false }] : []
  for (const written of pending) {
    const { node } = written
    if (node.offset === offset) found.push(written)
    if (node.kind === 'tagged') pending.push({ ...written, node: node.content })
    if (node.kind !== 'sequence' && node.kind !== 'mapping') continue
    const inner = { parent: node, isInBrackets: written.isInBrackets || hasBrackets(node) }
    if (node.kind === 'sequence') {
      const item = node.items.findLast((each) => each.offset <= offset)
      if (item) pending.push({ ...inner, node: item })
      continue
    }
    const entry = node.entries.findLast(({ key }) => key.offset <= offset)
    if (entry)
      pending.push({ ...inner, node: entry.key }, { ...inner, node: entry.value, key: entry.key })
  }
  return found
}

/** Whether a collection has brackets of its own, and not only a first key that has. */
export function hasBrackets(node: SourceMapping | SourceSequence): boolean {
  const first = node.kind === 'sequence' ? node.items[0] : node.entries[0]?.key
  return /[[{]/.test(node.source.text.charAt(node.offset)) && first?.offset !== node.offset
}

/** Whether a node has no text at all, as the value in `key:`. */
export function isLeftOut(node: SourceNode): boolean {
  return node.kind === 'scalar' && node.style === 'plain' && node.text === ''
}

/** Where a scalar's own text starts, past a tag such as `!!str`. */
export function startOf(node: SourceScalar): number {
  return node.tag && !isLeftOut(node)
    ? past(PROPERTIES, node.source.text, node.offset)
    : node.offset
}

/** The quotes or the indicator that a scalar is written with. */
export function styleOf(node: SourceScalar): ScalarStyle {
  return (!isLeftOut(node) && STYLES[node.source.text.charAt(startOf(node))]) || 'plain'
}

/** Whether a node is a scalar that is written with `|` or `>`. */
export function isBlockScalar(node: SourceNode): boolean {
  return node.kind === 'scalar' && ['literal', 'folded'].includes(styleOf(node))
}

/** Where a block scalar's lines end. Blank ones at the end count if its text has them. */
export function endOfBlock(node: SourceNode): number {
  const { text } = node.source
  const end = lineEnd(text, endOf(node))
  const endsBlank = node.kind === 'scalar' && /(?:^|\n)(?:[ \t]*\n|[ \t]+)$/.test(node.text)
  return endsBlank ? past(/(?:\n[ \t]*(?=\n)|\n[ \t]+$)*/y, text, end) : end
}

/** The column of a block collection's keys or dashes. Above the top there is -1. */
export function indentOf(node: SourceMapping | SourceSequence | undefined): number {
  if (!node) return -1
  const before = node.source.text.slice(lineStart(node), node.offset)
  return node.kind === 'sequence' ? before.length : before.search(/(?:\? +)?(?:[&!]\S* +)*$/)
}

/** Where a pair ends, with the colon or the anchor of a value that is left out. */
export function endOfEntry({ key, value }: SourceEntry): number {
  if (!isLeftOut(value) || (value.kind === 'scalar' && value.tag)) return endOf(value)
  if (value.offset !== key.offset) return value.offset + 1
  return past(/(?:\s|#.*)*:/y, key.source.text, endOf(key))
}

/** Where the line of a place starts. */
export function lineStart({ source, offset }: Place): number {
  return offset === 0 ? 0 : source.text.lastIndexOf('\n', offset - 1) + 1
}

/** Where a line ends, before its break. */
export function lineEnd(text: string, offset: number): number {
  return past(/[^\n]*/y, text, offset)
}

/** Where a sticky pattern ends, or else where it was tried. */
export function past(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start
  return pattern.test(text) ? pattern.lastIndex : start
}
