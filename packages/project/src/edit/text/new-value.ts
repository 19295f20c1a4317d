// A value that is yet to be written, and the ways to spell it.
import {
  describeSyntax,
  spellText,
  type Node,
  type ScalarNode,
  type ScalarStyle,
  type SourceNode,
  type SourceSlot,
} from '@yref/core'
import { restyleBlock, type HouseStyle } from './house-style.js'

/** A value to write: one that is taken as it is, or a level of new text around others. */
export type NewValue =
  | WholeValue
  | { readonly form: 'pairs'; readonly pairs: readonly (readonly [key: Node, value: NewValue])[] }
  | { readonly form: 'items'; readonly items: readonly NewValue[] }
  | { readonly form: 'tagged'; readonly tag: string; readonly content?: NewValue }

/** A value that the user gave, or that is copied. */
export interface WholeValue {
  readonly form: 'whole'
  readonly node: Node
  /** Where it is written, if it was given as a block. Its lines and comments then stay. */
  readonly block?: SourceSlot
  /** For an item that is written again: its own lines, with its dash and its comments. */
  readonly itemLines?: readonly string[]
  /** Whether it must stay without quotes, as `no` must where `yes` was. */
  readonly isBare?: boolean
}

/** A value as text: what follows its key, and the lines beneath that. */
export interface Spelling {
  readonly head: string
  readonly body?: readonly string[]
  /** Whether those lines are a list's, which a file may indent otherwise. */
  readonly isList?: boolean
}

/** Where a value is to stand. */
export interface Surroundings {
  readonly style: HouseStyle
  readonly isInBrackets: boolean
  /** The quotes or the indicator that a text should get. */
  readonly quotes?: ScalarStyle
}

/** A value has at most this many spellings: as a block, bare, and in quotes. */
const ATTEMPTS = [0, 1, 2]

/** The quotes or the indicator of a written scalar, for the text that takes its place. */
export function readQuotes(node: SourceNode): ScalarStyle | undefined {
  const { style } = describeSyntax(node)
  const styles = ['single', 'double', 'literal', 'folded'] as const
  return node.kind === 'scalar' ? styles.find((each) => each === style) : undefined
}

/** The ways to write a value, the best first. */
export function listSpellings(value: NewValue, around: Surroundings): Spelling[] {
  const spellings = ATTEMPTS.map((attempt) => spell(value, around, attempt))
  return [...new Map(spellings.map((each) => [JSON.stringify(each), each])).values()]
}

/** How far the lines of a value stand in from its key. */
export function measureStep({ isList }: Spelling, style: HouseStyle): number {
  return isList ? style.list : style.mapping
}

/** The lines of a pair, or the one line that it has in brackets. */
export function writePair(
  key: Node,
  value: Spelling,
  { style, isInBrackets }: Surroundings,
): string[] {
  const name = spellOnOneLine(key, isInBrackets || style.isJson, style.isJson)
  const first = `${name}:${value.head && ' '}${value.head}`
  return [first, ...indent(value.body ?? [], measureStep(value, style))]
}

/** The lines of an item of a block list. */
export function writeItem({ head, body = [] }: Spelling, style: HouseStyle): string[] {
  const [first = '', ...rest] = head === '' ? body : [head, ...body]
  return ['-'.padEnd(style.item) + first, ...indent(rest, style.item)]
}

/** Any node on one line. Its strings keep their quotes, unless it is to be JSON. */
export function spellOnOneLine(node: Node, isInBrackets: boolean, isJson = false): string {
  const inner = (child: Node): string => spellOnOneLine(child, true, isJson)
  if (node.kind === 'tagged') {
    const { content } = node
    // A tag types its own scalar, so `!Ref 1` must not gain quotes.
    const isBare = content.kind === 'scalar' && isBareWord(content)
    return `${node.tag} ${isBare ? content.text : spellOnOneLine(content, isInBrackets)}`
  }
  const tag = node.tag ? `${node.tag} ` : ''
  if (node.kind === 'sequence') return `${tag}[${node.items.map(inner).join(', ')}]`
  if (node.kind === 'mapping') {
    const pairs = node.entries.map(({ key, value }) => `${inner(key)}: ${inner(value)}`)
    return `${tag}{${pairs.join(', ')}}`
  }
  if (typeof node.value !== 'string') return tag + (node.text || 'null')
  if (isJson) return tag + spellText(node.text, 'double')
  if (node.text !== '' && isBareWord(node)) return tag + node.text
  const quotes = node.style === 'single' || node.style === 'double' ? node.style : 'plain'
  return tag + spellText(node.text, quotes, { isInBrackets })
}

/** Whether a scalar is written without quotes, and can be so anywhere. With quotes, a copy of `on` would be another value to YAML 1.1. */
function isBareWord({ style, text }: ScalarNode): boolean {
  return style === 'plain' && /^(?:[\w./][\w./-]*)?$/.test(text)
}

function spell(value: NewValue, around: Surroundings, attempt: number): Spelling {
  const { style } = around
  const isInBrackets = around.isInBrackets || style.isJson
  const inner = (child: NewValue): Spelling => spell(child, { style, isInBrackets }, attempt)
  switch (value.form) {
    case 'whole': {
      const spellings = spellWhole(value, { ...around, isInBrackets })
      return spellings[attempt] ?? spellings[0]
    }
    case 'tagged': {
      const content = value.content ? spell(value.content, around, attempt) : { head: '' }
      // A tag needs a space before a bracket or a comma.
      const gap = content.head !== '' || isInBrackets ? ' ' : ''
      return { ...content, head: value.tag + gap + content.head }
    }
    case 'pairs': {
      const lines = value.pairs.flatMap(([key, child]) => writePair(key, inner(child), around))
      if (isInBrackets || lines.length === 0) return { head: `{${lines.join(', ')}}` }
      return { head: '', body: lines }
    }
    case 'items': {
      if (isInBrackets || value.items.length === 0)
        return { head: `[${value.items.map((item) => inner(item).head).join(', ')}]` }
      const lines = value.items.flatMap(
        (item) => (item.form === 'whole' && item.itemLines) || writeItem(inner(item), style),
      )
      return { head: '', body: lines, isList: true }
    }
  }
}

function spellWhole(
  { node, block, isBare }: WholeValue,
  { style, isInBrackets, quotes }: Surroundings,
): [Spelling, ...Spelling[]] {
  const oneLine = { head: spellOnOneLine(node, isInBrackets, style.isJson) }
  if (node.kind !== 'scalar') {
    if (!block || isInBrackets) return [oneLine]
    return [
      { head: '', body: restyleBlock(block, style), isList: node.kind === 'sequence' },
      oneLine,
    ]
  }
  if (isBare) return [{ head: node.text }]
  if (typeof node.value !== 'string' || node.tag || style.isJson) return [oneLine]

  const { text } = node
  const quoted = { head: spellText(text, 'double') }
  const wanted = quotes ?? node.style ?? (text.includes('\n') ? 'literal' : 'plain')
  if (wanted === 'plain') return [oneLine, quoted]
  const [head = '', ...body] = spellText(text, wanted, { isInBrackets }).split('\n')
  if (wanted === 'single' || wanted === 'double') return [{ head }, quoted]
  // Where a block cannot hold the text, bare text is better than the quotes that it falls back on.
  if (head.startsWith('"')) return [oneLine, quoted]
  return [body.length > 0 ? { head, body } : { head }, oneLine, quoted]
}

function indent(lines: readonly string[], spaces: number): string[] {
  return lines.map((line) => line && ' '.repeat(spaces) + line)
}
