import { YrefError } from '../errors/error.js'
import { printable } from '../errors/wording.js'
import { markerError } from '../tree/construct.js'
import { spellForJson, nameKey } from '../tree/keys.js'
import type { MappingNode, Node, ScalarNode, SequenceNode } from '../tree/nodes.js'
import { runWriter } from './guard.js'
import { checkNames, sortEntries, copyUnfrozen, type KeyOrder } from './names.js'
import { mayRecur, Output } from './output.js'

/** Printable ASCII without `"` and `\`. Testing for it is faster than `JSON.stringify`. */
const NEEDS_NO_ESCAPE = /^[ !#-[\]-~]*$/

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
  return runWriter([input].flat(), () => {
    const writer = new JsonWriter(indent, sortKeys)
    if ('kind' in input) writer.node(input, 0)
    else writer.array(input, 0)
    return writer.out.toString()
  })
}

class JsonWriter {
  readonly out = new Output()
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
    else if (node.kind !== 'tagged') {
      if (mayRecur(node)) this.#sharedCollection(node, column)
      else this.#collection(node, column)
    } else {
      if (node.isMarker) throw markerError(node)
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
    for (const item of copyUnfrozen(items)) {
      this.out.add(lead + this.#break(inner))
      this.node(item, inner)
      lead = ','
    }
    this.out.add(`${this.#break(column)}]`)
  }

  #collection(node: MappingNode | SequenceNode, column: number): void {
    if (node.kind === 'mapping') this.#object(node, column)
    else this.array(node.items, column)
  }

  #sharedCollection(node: MappingNode | SequenceNode, column: number): void {
    this.out.addShared(node, column, () => this.#collection(node, column))
  }

  #object(mapping: MappingNode, column: number): void {
    if (mapping.entries.length === 0) return this.out.add('{}')
    const entries = copyUnfrozen(mapping.entries)
    checkNames(entries)
    const inner = column + this.#indent
    let lead = '{'
    for (const { key, value } of sortEntries(entries, this.#order)) {
      this.out.add(lead + this.#break(inner) + stringText(nameKey(key)) + this.#colon)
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
  if (NEEDS_NO_ESCAPE.test(text)) return `"${text}"`
  const json = JSON.stringify(text)
  return /[\x7f-\x9f]/.test(json) ? json.replace(/[\x7f-\x9f]/g, printable) : json
}

function scalarText(node: ScalarNode): string {
  const { value } = node
  if (typeof value === 'string') return stringText(value)
  const text = spellForJson(node)
  if (!/^-?[IN]/.test(text)) return text
  throw new YrefError('non-finite-number', `JSON cannot hold the number ${node.text}`, {
    at: node,
    help: 'write YAML instead, or quote it to make it text',
  })
}
