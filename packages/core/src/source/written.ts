import { endOf, endOfBlockScalar } from './extent.js'
import { lastWhile } from './search.js'
import type { Place, ScalarStyle, SourceMapping, SourceNode, SourceSequence } from './source.js'
import {
  stripTag,
  hasBrackets,
  isBlockScalar,
  isCollection,
  isLeftOut,
  findLastLeaf,
  startOfScalar,
} from './syntax.js'

/** A node of a source, with what stands around it. */
export interface WrittenNode {
  /** The node, as it is written. */
  readonly node: SourceNode
  /** The list or mapping that holds it. */
  readonly parent?: SourceMapping | SourceSequence
  /** Its key, if it is a mapping's value. */
  readonly key?: SourceNode
  /** Whether it stands between `[…]` or `{…}`, at any depth. */
  readonly isInBrackets: boolean
}

/** How a node is written, its tag and its anchor aside. */
export interface NodeSyntax {
  /** A scalar's style, `left-out` for the value in `key:`, or how a collection is laid out. */
  readonly style: ScalarStyle | 'left-out' | 'alias' | 'brackets' | 'block'
  /** Where its own text starts. */
  readonly start: number
  /** Just past its text. Unlike `endOf`, it counts the blank last lines that a block scalar keeps. */
  readonly end: number
}

const STYLES: Partial<Record<string, ScalarStyle>> = {
  '"': 'double',
  "'": 'single',
  '|': 'literal',
  '>': 'folded',
}

/**
 * Finds the nodes of a source that start at a place, the outermost first. A block mapping starts
 * with its first key, and a value that is left out stands at its key.
 */
export function findWritten({ source, offset }: Place): WrittenNode[] {
  const found: WrittenNode[] = []
  const root = lastWhile(source.documents, ({ root }) => root.offset <= offset)?.root
  const pending: WrittenNode[] = root ? [{ node: root, isInBrackets: false }] : []
  for (const written of pending) {
    const { node } = written
    if (node.offset === offset) found.push(written)
    if (node.kind === 'tagged') pending.push({ ...written, node: node.content })
    if (!isCollection(node)) continue
    const inner = { parent: node, isInBrackets: written.isInBrackets || hasBrackets(node) }
    if (node.kind === 'sequence') {
      const item = lastWhile(node.items, (each) => each.offset <= offset)
      if (item) pending.push({ ...inner, node: item })
      continue
    }
    const entry = lastWhile(node.entries, ({ key }) => key.offset <= offset)
    if (entry)
      pending.push({ ...inner, node: entry.key }, { ...inner, node: entry.value, key: entry.key })
  }
  return found
}

/** Tells how a node is written, for a program that edits its text. */
export function describeSyntax(written: SourceNode): NodeSyntax {
  const node = stripTag(written)
  const leaf = findLastLeaf(node)
  const end = isBlockScalar(leaf) ? endOfBlockScalar(leaf) : endOf(written)
  if (node.kind === 'alias') return { style: 'alias', start: node.offset, end }
  if (node.kind !== 'scalar')
    return { style: hasBrackets(node) ? 'brackets' : 'block', start: node.offset, end }
  if (isLeftOut(node)) return { style: 'left-out', start: node.offset, end }
  const start = startOfScalar(node)
  return { style: STYLES[node.source.text.charAt(start)] ?? 'plain', start, end }
}
