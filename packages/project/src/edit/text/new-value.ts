// A value that is yet to be written, and the ways to spell it.
import { describeSyntax, spellText } from '@yref/core'
import type { Node, ScalarNode, ScalarStyle, SourceNode, SourceSlot } from '@yref/core'
import { restyleBlock, type HouseStyle } from './house-style.js'

/** A value to write. The collections in it that no file has are laid out in lines, and the others on one. */
export interface NewValue {
  readonly node: Node
  /** What is special about some of the nodes in it. */
  readonly notes?: ReadonlyMap<Node, Note>
}

/** How to write one node of a new value. */
export interface Note {
  /** A tag to put before it. */
  readonly tag?: string
  /** Its text, if that must be exactly so, as `no` must have no quotes where `yes` was. */
  readonly verbatim?: string
  /** Where it is written, if it was given as a block. Its lines and comments then stay. */
  readonly block?: SourceSlot
  /** For an item that is written again: its own lines, with its dash and its comments. */
  readonly itemLines?: readonly string[]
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

function spell({ node, notes }: NewValue, around: Surroundings, attempt: number): Spelling {
  const { style } = around
  const isInBrackets = around.isInBrackets || style.isJson
  const { tag, ...note } = notes?.get(node) ?? {}
  const inner = (child: Node): Spelling =>
    spell({ node: child, notes }, { style, isInBrackets }, attempt)
  // Only a node that `toNode` made stands in no text.
  const isNew = node.source.text === '' && node.nodeCount > 1 && note.verbatim === undefined
  let spelling: Spelling
  if (isNew && node.kind === 'mapping') {
    const lines = node.entries.flatMap(({ key, value }) => writePair(key, inner(value), around))
    spelling = isInBrackets ? { head: `{${lines.join(', ')}}` } : { head: '', body: lines }
  } else if (isNew && node.kind === 'sequence' && isInBrackets) {
    spelling = { head: `[${node.items.map((item) => inner(item).head).join(', ')}]` }
  } else if (isNew && node.kind === 'sequence') {
    const body = node.items.flatMap(
      (item) => notes?.get(item)?.itemLines ?? writeItem(inner(item), style),
    )
    spelling = { head: '', body, isList: true }
  } else {
    const spellings = spellWhole(node, note, { ...around, isInBrackets })
    spelling = spellings[attempt] ?? spellings[0]
  }
  if (tag === undefined) return spelling
  // A tag needs a space before a bracket or a comma.
  const gap = spelling.head !== '' || isInBrackets ? ' ' : ''
  return { ...spelling, head: tag + gap + spelling.head }
}

function spellWhole(
  node: Node,
  { block, verbatim }: Note,
  { style, isInBrackets, quotes }: Surroundings,
): [Spelling, ...Spelling[]] {
  if (verbatim !== undefined) return [{ head: verbatim }]
  const oneLine = { head: spellOnOneLine(node, isInBrackets, style.isJson) }
  if (block && !isInBrackets)
    return [
      { head: '', body: restyleBlock(block, style), isList: node.kind === 'sequence' },
      oneLine,
    ]
  if (node.kind !== 'scalar' || typeof node.value !== 'string' || node.tag || style.isJson)
    return [oneLine]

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
