import { YrefError } from '../errors/error.js'
import { printable } from '../errors/wording.js'
import { jsonSpellingOf, labelOf } from '../tree/keys.js'
import type { Entry, MappingNode, Node, ScalarNode } from '../tree/nodes.js'
import { writing } from './guard.js'
import { checkNames, inOrder, type KeyOrder } from './names.js'
import { Output } from './output.js'

const MOST_SHARED_NODES = 1000

/** How to lay out JSON or YAML. */
export interface WriteOptions {
  /** Spaces for each level. The default is 2. JSON takes 0 for one line; YAML takes 2 to 9. */
  indent?: number
  /** Whether and how to sort keys. The default is to keep their order. */
  sortKeys?: KeyOrder
}

/**
 * Writes a node as JSON, or several as an array, with no final newline. Integers are exact, and a
 * number keeps its spelling where JSON allows it. `.inf` and `.nan` are errors.
 */
export function toJson(
  input: Node | readonly Node[],
  { indent = 2, sortKeys = false }: WriteOptions = {},
): string {
  return writing([input].flat(), () => {
    const writer = new JsonWriter(indent, sortKeys)
    if ('kind' in input) writer.node(input, 0)
    else writer.array(input, 0)
    return writer.out.toString()
  })
}

class JsonWriter {
  out = new Output()
  /** The text of small mappings that references have brought, or `null` for one seen only once. */
  readonly #shared = new Map<readonly Entry[], { column: number; text: string } | null>()
  readonly #indent: number
  readonly #order: KeyOrder
  readonly #colon: string

  constructor(indent: number, order: KeyOrder) {
    this.#indent = indent
    this.#order = order
    this.#colon = indent > 0 ? ': ' : ':'
  }

  node(node: Node, column: number): void {
    if (node.kind === 'scalar') this.out.add(scalarText(node))
    else if (node.kind === 'sequence') this.array(node.items, column)
    else if (node.kind === 'mapping') {
      if (node.via && node.nodeCount <= MOST_SHARED_NODES) this.#sharedObject(node, column)
      else this.#object(node, column)
    } else {
      const inner = column + this.#indent
      this.out.add(`{${this.#break(inner)}${stringText(node.tag)}${this.#colon}`)
      this.node(node.content, inner)
      this.out.add(`${this.#break(column)}}`)
    }
  }

  array(items: readonly Node[], column: number): void {
    if (items.length === 0) return this.out.add('[]')
    const inner = column + this.#indent
    let lead = '['
    for (const item of items) {
      this.out.add(lead + this.#break(inner))
      this.node(item, inner)
      lead = ','
    }
    this.out.add(`${this.#break(column)}]`)
  }

  /** A mapping that is used again and again is laid out only twice. */
  #sharedObject(mapping: MappingNode, column: number): void {
    let known = this.#shared.get(mapping.entries)
    if (known === undefined || (known && known.column !== column)) {
      this.#shared.set(mapping.entries, null)
      return this.#object(mapping, column)
    }
    if (known === null) {
      const { out } = this
      this.out = new Output()
      this.#object(mapping, column)
      this.#shared.set(mapping.entries, (known = { column, text: this.out.toString() }))
      this.out = out
    }
    this.out.add(known.text)
  }

  #object(mapping: MappingNode, column: number): void {
    if (mapping.entries.length === 0) return this.out.add('{}')
    checkNames(mapping)
    const inner = column + this.#indent
    let lead = '{'
    for (const { key, value } of inOrder(mapping, this.#order)) {
      this.out.add(lead + this.#break(inner) + stringText(labelOf(key)) + this.#colon)
      this.node(value, inner)
      lead = ','
    }
    this.out.add(`${this.#break(column)}}`)
  }

  #break(column: number): string {
    return this.#indent > 0 ? this.out.lineBreak(column) : ''
  }
}

/** JSON allows DEL and the C1 controls as they are, but a terminal would act on them. */
function stringText(text: string): string {
  const json = JSON.stringify(text)
  return /[\x7f-\x9f]/.test(json) ? json.replace(/[\x7f-\x9f]/g, printable) : json
}

function scalarText(node: ScalarNode): string {
  const { value } = node
  if (typeof value === 'string') return stringText(value)
  const text = jsonSpellingOf(node)
  if (!/^-?[IN]/.test(text)) return text
  throw new YrefError('non-finite-number', `JSON cannot hold the number ${node.text}`, {
    at: node,
    help: 'write YAML instead, or quote it to make it text',
  })
}
