import type { Node, ScalarNode } from '@yref/core'
import {
  DISCRIMINATOR,
  SCHEMA_NAME,
  SCHEMA_NAMES,
  typeMember,
  UNKNOWN,
  type Format,
} from '../formats/format.js'
import { holdsForeignSchema } from '../formats/recognize.js'
import type { Link } from '../locate/locator.js'
import type { Spot } from '../locate/spot.js'
import { findString, isString } from '../nodes.js'

/** A node that is a reference or holds some, as one type. */
export interface Part {
  readonly spot: Spot
  readonly type: string
  /** For each of its items or values, the part that it is. If none is a part, this is empty. */
  readonly children: readonly (Part | undefined)[]
  /** The text of its own reference. */
  readonly reference: ScalarNode | undefined
  /** Where that leads, or the address on the web that it names. A broken one has neither. */
  link?: Link | string
  /** The link's target, if that is a part too. */
  target?: Part
}

const NO_CHILDREN: Part['children'] = []
/** A schema's name has none of these. */
const IS_PATH_OR_POINTER = /[/#]|\.(?:ya?ml|json)$/i

/** Finds the parts of documents. A subtree that is shared, or named twice, is searched once. */
export class PartFinder {
  /** Every part that is a reference, in the order in which they were found. */
  readonly references: Part[] = []
  readonly #format: Format
  /** By type. A node is seldom asked for as two, or in two documents. */
  readonly #known = new Map<string, Map<Node, Part | null>>()

  constructor(format: Format) {
    this.#format = format
  }

  /** The part at a spot. There is none if no reference lies there. */
  find(spot: Spot, type: string): Part | undefined {
    let known = this.#known.get(type)
    if (!known) this.#known.set(type, (known = new Map<Node, Part | null>()))
    let part = known.get(spot.node)
    if (part === undefined || (part && part.spot.file !== spot.file))
      known.set(spot.node, (part = this.#search(spot, type) ?? null))
    return part ?? undefined
  }

  #search(spot: Spot, type: string): Part | undefined {
    const { node } = spot
    const isName = type === SCHEMA_NAME && isString(node) && IS_PATH_OR_POINTER.test(node.text)
    const reference = isName ? node : findString(node, '$ref')
    const part = {
      spot,
      type,
      children: NO_CHILDREN,
      reference,
      link: undefined,
      target: undefined,
    }
    if (reference) this.references.push(part)
    const children = this.#searchChildren(spot, type)
    if (children.some(Boolean)) part.children = children
    return reference || part.children.length > 0 ? part : undefined
  }

  #searchChildren(spot: Spot, type: string): Part['children'] {
    const { node } = spot
    // Most values are scalars, and only a discriminator's can be references.
    const hasNames = type === DISCRIMINATOR || type === SCHEMA_NAMES
    if (node.kind === 'sequence')
      return node.items.map((item, index) =>
        item.kind === 'scalar' && !hasNames
          ? undefined
          : this.find(spot.enter(String(index), item), type),
      )
    if (node.kind !== 'mapping') return NO_CHILDREN
    return node.entries.map(({ key, value }) => {
      if (value.kind === 'scalar' && !hasNames) return undefined
      const segment = key.kind === 'scalar' ? key.text : ''
      return this.find(spot.enter(segment, value), this.#typeValue(node, type, segment))
    })
  }

  #typeValue(mapping: Node, type: string, key: string): string {
    return holdsForeignSchema(mapping, key) ? UNKNOWN : typeMember(this.#format, type, key)
  }
}

/** The type of what a part's reference leads to. */
export function typeTarget({ type, spot }: Part): string {
  return spot.node.kind === 'scalar' ? 'Schema' : type
}
