import type { Node, ScalarNode } from '@yref/core'

/** These only say what the value says already. */
const PLAIN_TAG = /^!!(?:str|int|float|bool|null|seq|map)$/
const DECIMAL = /^([-+]?)(\d*)\.?(\d*)(?:e([-+]?\d+))?$/i

/** Numbers nodes so that equal data has equal numbers. A shared subtree is visited once. */
export class Identities {
  readonly #numbers = new Map<string, number>()
  /** By the list of children, which the copies that aliases and tags make have in common. */
  readonly #ofChildren = new Map<object, number>()

  readonly #keyOrder: boolean

  /** With `keyOrder`, mappings whose keys stand in another order are not equal. */
  constructor(keyOrder: boolean) {
    this.#keyOrder = keyOrder
  }

  of(node: Node): number {
    if (node.kind === 'tagged') return this.named(`t${this.of(node.content)} ${node.tag}`)
    const content = this.#contentOf(node)
    const tag = tagOf(node)
    return tag === undefined ? content : this.named(`t${content} ${tag}`)
  }

  /** The number for any text. */
  named(text: string): number {
    let number = this.#numbers.get(text)
    if (number === undefined) this.#numbers.set(text, (number = this.#numbers.size))
    return number
  }

  #contentOf(node: Exclude<Node, { kind: 'tagged' }>): number {
    if (node.kind === 'scalar') return this.named(spellingOf(node))
    const children = node.kind === 'sequence' ? node.items : node.entries
    if (children.length === 0) return this.named(node.kind === 'sequence' ? '[' : '{')
    let number = this.#ofChildren.get(children)
    if (number !== undefined) return number
    const parts =
      node.kind === 'sequence'
        ? node.items.map((item) => this.of(item))
        : node.entries.map(({ key, value }) => `${this.of(key)}:${this.of(value)}`)
    if (node.kind === 'mapping' && !this.#keyOrder) parts.sort()
    number = this.named((node.kind === 'sequence' ? '[' : '{') + parts.join())
    this.#ofChildren.set(children, number)
    return number
  }
}

/** A node's tag, if it makes a difference to the data. */
export function tagOf({ tag }: Node): string | undefined {
  return tag === undefined || PLAIN_TAG.test(tag) ? undefined : tag
}

function spellingOf({ value, text, tag }: ScalarNode): string {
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
