import { identifyValue, type IdentifyOptions, type Node, type ScalarNode } from '@yref/core'
import { readAsYaml11 } from './yaml11.js'

/** What counts as a difference, besides the data. */
export interface Strictness {
  /** The order of a mapping's keys. */
  readonly keyOrder?: boolean
  /** A spelling that a YAML 1.1 reader of the output would take for another value, such as `no` for `"no"`. */
  readonly yaml11?: boolean
  /** Any other spelling of a number, a boolean or null, such as `0x10` for `16`. */
  readonly spelling?: boolean
}

/** Gives each node a number, so that equal data has equal numbers. A shared subtree is visited once. */
export class Identities {
  readonly #numbers = new Map<string, number>()
  /**
   * The numbers of collections, by their list of children, which the copies that aliases and tags
   * make have in common.
   */
  readonly #ofChildren = new Map<object, number>()
  readonly #options: IdentifyOptions

  constructor({ keyOrder, yaml11, spelling }: Strictness) {
    const tellApart = (scalar: ScalarNode): string | undefined => {
      const reading = yaml11 ? readAsYaml11(scalar) : undefined
      const isSpelled = spelling && typeof scalar.value !== 'string'
      return isSpelled ? `${scalar.text || 'null'} ${reading}` : reading
    }
    this.#options = { keyOrder, tellApart, identifyPart: (part) => String(this.identify(part)) }
  }

  /** The number for a node. */
  identify(node: Node): number {
    const children = findSharedChildren(node)
    const known = children && this.#ofChildren.get(children)
    if (known !== undefined) return known
    const number = this.identifyText(identifyValue(node, this.#options))
    if (children) this.#ofChildren.set(children, number)
    return number
  }

  /** The number for any text. */
  identifyText(text: string): number {
    let number = this.#numbers.get(text)
    if (number === undefined) this.#numbers.set(text, (number = this.#numbers.size))
    return number
  }
}

/** An empty list and an empty mapping may share theirs. */
function findSharedChildren(node: Node): object | undefined {
  if (node.nodeCount === 1) return undefined
  if (node.kind === 'sequence') return node.items
  return node.kind === 'mapping' ? node.entries : undefined
}
