// The one answer to "are these the same value?", for merges, conditions, diffs and edits.
import type { Node, ScalarNode } from './nodes.js'

/** Tags that say no more than the value's own type does. */
const PLAIN_TAG = /^!!(?:str|int|float|bool|null|seq|map)$/
const DECIMAL = /^([-+]?)(\d*)\.?(\d*)(?:e([-+]?\d+))?$/i
const LEADING_ZERO = /^[-+]?0\d+$/

/** What else {@link identifyValue} takes for a difference, and how it reaches a collection's parts. */
export interface IdentifyOptions {
  /** Whether the order of a mapping's keys counts. */
  readonly keyOrder?: boolean
  /** Tells equal scalars apart by the text that it gives. It is not asked of one that has a kept tag. */
  readonly tellApart?: (scalar: ScalarNode) => string | undefined
  /** Identifies a key, a value or an item. One that remembers its answers visits a shared part once. */
  readonly identifyPart?: (part: Node) => string
}

/**
 * A text that two nodes have in common only if they are the same value. `0x10` is `16`, but `1.10` is
 * not `1.1` and `1.0` is not `1`, since the output keeps those digits. Do not store or show the text.
 */
export function identifyValue(node: Node, options: IdentifyOptions = {}): string {
  const identifyPart = options.identifyPart ?? ((part: Node) => identifyValue(part, options))
  const tag = node.tag === undefined || PLAIN_TAG.test(node.tag) ? '' : `${node.tag} `
  switch (node.kind) {
    case 'tagged': {
      const { content } = node
      return tag + (content.kind === 'scalar' ? identifyScalar(content) : identifyPart(content))
    }
    case 'scalar': {
      const extra = options.tellApart?.(node)
      return tag + identifyScalar(node) + (extra === undefined ? '' : delimit(extra))
    }
    case 'sequence':
      return `${tag}[${node.items.map(identifyPart).join()}]`
    case 'mapping': {
      const pairs = node.entries.map(
        ({ key, value }) => `${identifyPart(key)}:${identifyPart(value)}`,
      )
      if (!options.keyOrder) pairs.sort()
      return `${tag}{${pairs.join()}}`
    }
  }
}

function identifyScalar({ value, text, tag }: ScalarNode): string {
  if (typeof value === 'string') return delimit(value)
  if (typeof value !== 'number' && typeof value !== 'bigint') return String(value)
  // YAML output keeps a leading zero, and the next tool may read it as octal.
  if (LEADING_ZERO.test(text)) return `${value} ${text}`
  const decimal = DECIMAL.exec(text)
  const isFloat = tag === '!!float' || /[.e]/i.test(text)
  if (!decimal || !isFloat) return String(value)

  // By its digits, since two decimals may round to one double.
  const [, sign, whole = '', fraction = '', exponent = '0'] = decimal
  const digits = (whole + fraction).replace(/^0+/, '')
  const scale = BigInt(exponent) - BigInt(fraction.length)
  return `.${sign === '-' ? '-' : ''}${digits}e${scale}`
}

/** With its length before it, no text can be taken for the punctuation around it. */
function delimit(text: string): string {
  return `"${text.length} ${text}`
}
