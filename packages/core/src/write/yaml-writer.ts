import { markerError } from '../tree/construct.js'
import type { MappingNode, Node, SequenceNode } from '../tree/nodes.js'
import { sortEntries, copyUnfrozen, type KeyOrder } from './names.js'
import { mayRecur, Output } from './output.js'
import { blockScalar, doubleQuoted, inlineScalar } from './yaml-scalar.js'

/** YAML allows 1,024 characters before the colon of a key without `?`. */
const LONGEST_IMPLICIT_KEY = 1000

/** Writes documents in block style, with no comments. */
export function writePlainYaml(
  documents: readonly Node[],
  indent: number,
  order: KeyOrder,
): string {
  const writer = new YamlWriter(indent, order)
  for (const [index, document] of documents.entries()) {
    if (index > 0) writer.out.add('---\n')
    writer.node(document, 'document', 0)
    writer.out.add('\n')
  }
  return writer.out.toString()
}

/** What a node follows: nothing, `key:`, or one of `-`, `?` and the `:` of an explicit key. */
type Position = 'document' | 'key' | 'indicator'

class YamlWriter {
  readonly out = new Output()
  readonly #indent: number
  readonly #order: KeyOrder

  constructor(indent: number, order: KeyOrder) {
    this.#indent = indent
    this.#order = order
  }

  /** Writes a node whose parent stands at `column`, and leaves its last line open. */
  node(node: Node, after: Position, column: number): void {
    const { out } = this
    const { tag } = node
    const isKept = node.kind === 'tagged'
    if (isKept && node.isMarker) throw markerError(node)
    const content = isKept ? node.content : node
    const isTop = after === 'document'
    const inner =
      after === 'indicator' ? column + 2 : column + this.#indent - (column % this.#indent)

    let text: string | undefined
    if (content.kind === 'scalar') {
      text =
        blockScalar(content, out.lineBreak(inner), isTop ? undefined : inner - column) ??
        inlineScalar(content, isKept)
    } else if (content.nodeCount === 1) text = content.kind === 'mapping' ? '{}' : '[]'
    else if (isKept && content.kind === 'sequence') text = flowList(content)

    if (text !== undefined || content.kind === 'scalar') {
      const line = withTag(tag, text ?? '')
      return out.add(isTop ? line || 'null' : line && ` ${line}`)
    }

    const start = isTop ? 0 : inner
    let lead = isTop ? '' : after === 'key' ? out.lineBreak(start) : ' '
    if (tag !== undefined) lead = (isTop ? '' : ' ') + tag + out.lineBreak(start)
    out.add(lead)
    if (mayRecur(content)) this.#sharedCollection(content, start)
    else this.#collection(content, start)
  }

  #collection(node: MappingNode | SequenceNode, column: number): void {
    if (node.kind === 'mapping') this.#mapping(node, column)
    else this.#sequence(node, column)
  }

  #sharedCollection(node: MappingNode | SequenceNode, column: number): void {
    this.out.addShared(node, column, () => this.#collection(node, column))
  }

  #sequence({ items }: SequenceNode, column: number): void {
    let lead = ''
    for (const item of copyUnfrozen(items)) {
      this.out.add(`${lead}-`)
      this.node(item, 'indicator', column)
      lead = this.out.lineBreak(column)
    }
  }

  #mapping(mapping: MappingNode, column: number): void {
    const { out } = this
    let lead = ''
    for (const { key, value } of sortEntries(copyUnfrozen(mapping.entries), this.#order)) {
      const name = implicitKey(key)
      if (name !== undefined) out.add(`${lead}${name}:`)
      else {
        out.add(`${lead}?`)
        this.node(key, 'indicator', column)
        out.add(`${out.lineBreak(column)}:`)
      }
      this.node(value, name === undefined ? 'indicator' : 'key', column)
      lead = out.lineBreak(column)
    }
  }
}

/** A text after its tag, if it has one. */
export function withTag(tag: string | undefined, text: string): string {
  return tag === undefined ? text : text === '' ? tag : `${tag} ${text}`
}

/** A key for before a colon, if it needs no `?`. */
export function implicitKey(key: Node): string | undefined {
  if (key.kind !== 'scalar') return undefined
  // Merging is done by now, so a `<<` that is left is text, and must stay text.
  if (key.value === '<<') return doubleQuoted('<<')
  const text = inlineScalar(key, false) || (key.value === null ? 'null' : '""')
  return text.length > LONGEST_IMPLICIT_KEY ? undefined : withTag(key.tag, text)
}

/**
 * A list of scalars in brackets, if it fits them. Short lists under other tools' tags, as in
 * `!GetAtt [a, b]`, are nearly always written so.
 */
function flowList({ items }: SequenceNode): string | undefined {
  const texts: string[] = []
  for (const item of items) {
    if (item.kind !== 'scalar' || item.tag !== undefined || item.text.includes('\n'))
      return undefined
    const text = inlineScalar(item, false)
    if (!/^(?:["']|[^,[\]{}:?]+$)/.test(text)) return undefined
    texts.push(text)
  }
  return `[${texts.join(', ')}]`
}
