import { YrefError, type Entry, type MappingNode, type Node, type SequenceNode } from '@yref/core'
import { inKeyOrder } from './key-order.js'
import { keptText, scalarText } from './scalars.js'
import { isWord } from './strings.js'
import { TextBuilder } from './text.js'

const INDENT = 4
/** In bytes, before quoting. A longer key is written after a `?`. */
const LONGEST_IMPLICIT_KEY = 128
/** A smaller collection is written faster than it is looked up. */
const FEWEST_SHARED_NODES = 16

/** What a node follows: nothing, `key:`, `-`, or the `?` or `:` of an explicit key. */
type Position = 'document' | 'key' | 'item' | 'explicit'

/** Writes documents as go-yaml v3 writes their values, except where that would change one. */
export function toGoYaml(documents: readonly Node[]): string {
  const writer = new Writer()
  try {
    for (const [index, document] of documents.entries()) {
      writer.node(document, index > 0 ? '---\n' : '', 'document', 0)
      writer.out.add('\n')
    }
    return writer.out.toString()
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause
    // Only raised limits get here: the stack and the length of a string have bounds of their own.
    const message = 'the result is too deep or too long for JavaScript to write'
    throw new YrefError('limit-exceeded', message, { at: documents[0], cause })
  }
}

class Writer {
  out = new TextBuilder()
  readonly #breaks: string[] = []
  /** For each column, the text of the collections met there, or `null` for one met only once. */
  readonly #shared: Map<readonly Node[] | readonly Entry[], string | null>[] = []

  /** Writes `lead`, then a node whose parent stands at `column`, and leaves the last line open. */
  node(node: Node, lead: string, after: Position, column: number): void {
    const isTop = after === 'document'
    const step = after === 'item' ? 2 : INDENT - (column % INDENT)
    const isKept = node.kind === 'tagged'
    const content = isKept ? node.content : node
    let gap = isTop ? '' : ' '
    if (isKept) {
      lead += gap + node.tag
      gap = ' '
    }

    if (content.kind === 'scalar')
      return this.out.add(
        lead + gap + (isKept ? keptText : scalarText)(content, column + step, step),
      )
    if (content.nodeCount === 1)
      return this.out.add(lead + gap + (content.kind === 'mapping' ? '{}' : '[]'))

    const inner = isTop ? 0 : column + step
    if (isKept || after === 'key') gap = this.#break(inner)
    else if (after === 'explicit') gap = ' '.repeat(step - 1)
    this.out.add(lead + gap)
    if (content.nodeCount < FEWEST_SHARED_NODES) this.#collection(content, inner)
    else this.#sharedCollection(content, inner)
  }

  /** A collection that is used again and again is laid out only twice. */
  #sharedCollection(node: MappingNode | SequenceNode, column: number): void {
    const known = (this.#shared[column] ??= new Map<readonly Node[], string | null>())
    const children = node.kind === 'mapping' ? node.entries : node.items
    let text = known.get(children)
    if (text === undefined) {
      known.set(children, null)
      return this.#collection(node, column)
    }
    if (text === null) {
      const { out } = this
      this.out = new TextBuilder()
      this.#collection(node, column)
      known.set(children, (text = this.out.toString()))
      this.out = out
    }
    this.out.add(text)
  }

  #collection(node: MappingNode | SequenceNode, column: number): void {
    const lineBreak = this.#break(column)
    let lead = ''
    if (node.kind === 'sequence') {
      for (const item of node.items) {
        this.node(item, `${lead}-`, 'item', column)
        lead = lineBreak
      }
      return
    }
    for (const { key, value } of inKeyOrder(node.entries)) {
      const name = implicitKey(key)
      if (name !== undefined) this.node(value, `${lead}${name}:`, 'key', column)
      else {
        this.node(key, `${lead}?`, 'explicit', column)
        this.node(value, `${lineBreak}:`, 'explicit', column)
      }
      lead = lineBreak
    }
  }

  #break(column: number): string {
    return (this.#breaks[column] ??= `\n${' '.repeat(column)}`)
  }
}

function implicitKey(key: Node): string | undefined {
  if (key.kind !== 'scalar') return undefined
  const { value } = key
  if (
    typeof value === 'string' &&
    key.tag === undefined &&
    value.length <= LONGEST_IMPLICIT_KEY &&
    isWord(value)
  )
    return value
  // go-yaml leaves it bare, and so turns it into a merge.
  if (value === '<<') return '"<<"'
  const name = scalarText(key, 0, 0)
  const content = typeof value === 'string' && key.tag !== '!!binary' ? value : name
  // A line break is never written bare, so most keys need no search for one.
  if (name !== value && /[\n\r\x85\u2028\u2029]/.test(content)) return undefined
  const isShort = content.length * 3 <= LONGEST_IMPLICIT_KEY
  return isShort || new TextEncoder().encode(content).length <= LONGEST_IMPLICIT_KEY
    ? name
    : undefined
}
