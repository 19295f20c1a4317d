import type { Node, ScalarNode } from '@yref/core'
import { readAsYaml11 } from './yaml11.js'

/** Tags that say no more than the value's own type does. */
const PLAIN_TAG = /^!!(?:str|int|float|bool|null|seq|map)$/
const DECIMAL = /^([-+]?)(\d*)\.?(\d*)(?:e([-+]?\d+))?$/i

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

  readonly #keyOrder: boolean
  readonly #yaml11: boolean
  readonly #spelling: boolean

  constructor({ keyOrder = false, yaml11 = false, spelling = false }: Strictness) {
    this.#spelling = spelling
    this.#keyOrder = keyOrder
    this.#yaml11 = yaml11
  }

  /** A kept tag types its own scalar, so beneath one the spelling does not count. */
  identify(node: Node, isUnderTag = false): number {
    if (node.kind === 'tagged')
      return this.identifyText(`t${this.identify(node.content, true)} ${node.tag}`)
    let content = this.#identifyContent(node)
    const reading =
      this.#yaml11 && node.kind === 'scalar' && !isUnderTag ? readAsYaml11(node) : undefined
    if (reading !== undefined) content = this.identifyText(`y${content} ${reading}`)
    const tag = readMeaningfulTag(node)
    return tag === undefined ? content : this.identifyText(`t${content} ${tag}`)
  }

  /** The number for any text. */
  identifyText(text: string): number {
    let number = this.#numbers.get(text)
    if (number === undefined) this.#numbers.set(text, (number = this.#numbers.size))
    return number
  }

  #identifyContent(node: Exclude<Node, { kind: 'tagged' }>): number {
    if (node.kind === 'scalar') {
      const isSpelled = this.#spelling && typeof node.value !== 'string'
      return this.identifyText(
        isSpelled ? `~${typeof node.value} ${node.text || 'null'}` : spellExactly(node),
      )
    }
    const children = node.kind === 'sequence' ? node.items : node.entries
    if (children.length === 0) return this.identifyText(node.kind === 'sequence' ? '[' : '{')
    let number = this.#ofChildren.get(children)
    if (number !== undefined) return number
    const parts =
      node.kind === 'sequence'
        ? node.items.map((item) => this.identify(item))
        : node.entries.map(({ key, value }) => `${this.identify(key)}:${this.identify(value)}`)
    if (node.kind === 'mapping' && !this.#keyOrder) parts.sort()
    number = this.identifyText((node.kind === 'sequence' ? '[' : '{') + parts.join())
    this.#ofChildren.set(children, number)
    return number
  }
}

/** A node's tag, if it makes a difference to the data. */
export function readMeaningfulTag({ tag }: Node): string | undefined {
  return tag === undefined || PLAIN_TAG.test(tag) ? undefined : tag
}

function spellExactly({ value, text, tag }: ScalarNode): string {
  if (typeof value === 'string') return `"${value}`
  if (typeof value !== 'number' && typeof value !== 'bigint') return `=${String(value)}`
  // YAML output keeps a leading zero, and the next tool may read it as octal.
  if (/^[-+]?0\d+$/.test(text)) return `0${String(value)} ${text}`
  const decimal = DECIMAL.exec(text)
  if (!decimal || (tag !== '!!float' && !/[.e]/i.test(text))) return `=${String(value)}`
  // By its digits, since two decimals may round to one double.
  const [, sign, whole = '', fraction = '', exponent = '0'] = decimal
  const digits = (whole + fraction).replace(/^0+/, '')
  const scale = digits === '' ? 0n : BigInt(exponent) + BigInt(digits.length - fraction.length)
  return `.${sign === '-' ? '-' : ''}${digits.replace(/(?<!0)0+$/, '')}e${scale}`
}
