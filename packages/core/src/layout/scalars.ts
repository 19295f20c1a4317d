import { endOfBlockScalar } from '../source/extent.js'
import { countSpaces, endOfLine } from '../source/scan.js'
import type { SourceScalar } from '../source/source.js'
import {
  isBlockScalar,
  isLeftOut,
  readBlockHeader,
  startOfScalar,
  stripTag,
} from '../source/syntax.js'
import { Scalar } from '../tree/construct.js'
import type { ScalarNode } from '../tree/nodes.js'
import { blockScalar, doubleQuoted, inlineScalar } from '../write/yaml-scalar.js'
import { shiftLines } from './lines.js'
import type { Slot } from './slot.js'
import { keepsSpelling } from './untouched.js'

/** Where in the output a value is to be written. */
export interface Placement {
  /** The column of its key or dash, or -1 at the top of a document. */
  readonly column: number
  /** How far in its further lines stand, if it has no indentation of its own. */
  readonly step: number
}

/** A value's text. A block scalar has a header, which a comment may follow, and then its lines. */
export interface ValueText {
  readonly head: string
  readonly body?: string
}

/** A scalar as its slot has it, or else as the plain writer would. */
export function scalarText(
  node: ScalarNode,
  isUnderTag: boolean,
  slot: Slot | undefined,
  spot: Placement,
): ValueText {
  // A plain scalar of one word has no layout to keep.
  if (node.style === 'plain' && !/[ \n]/.test(node.text))
    return { head: inlineScalar(node, isUnderTag) }
  const written = slot && stripTag(slot.value)
  if (slot && written?.kind === 'scalar' && isAsWritten(node, isUnderTag, slot)) {
    const text = slot.layout.text.slice(slot.valueStart, slot.afterValue)
    if (isBlockScalar(written)) {
      const block = endsSafely(written) ? reindentBlock(written, text, slot, spot) : undefined
      if (block) return block
    } else if (node.style !== 'plain' || (text.includes('\n') && !/^(?:---|\.\.\.)/.test(text)))
      return { head: reindent(text, slot, spot) }
  }
  const { column, step } = spot
  const lineBreak = `\n${' '.repeat(Math.max(column, 0) + step)}`
  const block = blockScalar(node, lineBreak, column < 0 ? undefined : step)
  if (block === undefined) return { head: inlineScalar(node, isUnderTag) }
  const end = endOfLine(block, 0)
  return { head: block.slice(0, end), body: block.slice(end) }
}

/** Gives one line of text that a tag made the quotes of that tag's argument, as in `!format "v${n}"`. */
export function keepQuotes(node: ScalarNode, slot: Slot | undefined): ScalarNode {
  const { source, offset, text, value } = node
  const tag = slot?.value
  if (tag?.kind !== 'tagged' || tag.source !== source || tag.offset !== offset) return node
  const style = tag.content.kind === 'scalar' ? tag.content.style : undefined
  if (node.style || typeof value !== 'string' || text.includes('\n')) return node
  return style === 'single' || style === 'double'
    ? new Scalar(source, offset, text, value, style)
    : node
}

/** A scalar for between brackets, if it fits on one line. */
export function scalarInBrackets(
  node: ScalarNode,
  isUnderTag: boolean,
  slot: Slot | undefined,
): string | undefined {
  const { head, body } = scalarText(node, isUnderTag, slot, { column: 0, step: 2 })
  if (body !== undefined || head.includes('\n')) return undefined
  if (head === '') return node.value === null ? 'null' : '""'
  return /^["']/.test(head) || !/^:|[,[\]{}?]/.test(head) ? head : doubleQuoted(node.text)
}

/** Moves the further lines of brackets, or of a scalar that is no block, beneath another parent. */
export function reindent(text: string, slot: Slot, { column, step }: Placement): string {
  if (!text.includes('\n') || (slot.column < 0 && column < 0)) return text
  const parent = Math.max(column, 0)
  const isFlush = slot.column < 0 && /\n[^ \n]/.test(text)
  const lines = shiftLines(text, parent - Math.max(slot.column, 0) + (isFlush ? step : 0))
  // Lenient input may stand too far out. Only the last bracket may stand in its parent's column.
  return lines.replace(/\n( *)(?=[^ \n])/g, (lead: string, spaces: string, at: number) => {
    const isLastBracket = at + lead.length === lines.length - 1 && /^[[{]/.test(lines)
    const isFarIn = spaces.length > parent || (isLastBracket && spaces.length === parent)
    return isFarIn ? lead : `\n${' '.repeat(parent + step)}`
  })
}

/** Whether a block scalar means the same whatever follows it, and to every reader. */
export function endsSafely(node: SourceScalar): boolean {
  const { source, text } = node
  let end = text.length
  while (text[end - 1] === '\n') end--
  if (/^[ \t]*$/.test(text.slice(text.lastIndexOf('\n', end - 1) + 1, end))) return false
  // The last line of a file may lack its break, and then so does the value.
  return endOfBlockScalar(node) < source.text.length || readBlockHeader(node).includes('-')
}

function isAsWritten(node: ScalarNode, isUnderTag: boolean, slot: Slot): boolean {
  const written = stripTag(slot.value)
  if (written.kind !== 'scalar' || isLeftOut(written)) return false
  if (written.text !== node.text || written.style !== node.style) return false
  if (startOfScalar(written) !== slot.valueStart) return false
  // Under the tag `!`, a scalar counts as quoted though it is not.
  if (node.style === 'double' && slot.layout.text[slot.valueStart] !== '"') return false
  const start = isBlockScalar(written)
    ? endOfLine(slot.layout.text, slot.valueStart)
    : slot.valueStart
  return (isUnderTag || keepsSpelling(node)) && slot.layout.mayCopy(start, slot.afterValue)
}

function reindentBlock(
  node: SourceScalar,
  text: string,
  slot: Slot,
  spot: Placement,
): ValueText | undefined {
  const header = readBlockHeader(node)
  const hasIndicator = /\d/.test(header)
  const body = text.slice(endOfLine(text, 0))
  const measureIndent = (lines: string): number =>
    countSpaces(lines, lines.lastIndexOf('\n', lines.search(/[^ \n]/)) + 1)
  const indent = measureIndent(body) - measureIndent(node.text)
  const step = slot.column < 0 ? spot.step : indent - slot.column
  // Readers disagree on what the indicator counts from at the top.
  if (hasIndicator && (spot.column < 0 || step > 9)) return undefined
  const by = Math.max(spot.column, 0) + step - indent
  return { head: header.replace(/\d/, String(step)), body: shiftLines(body, by) }
}
