import { describeSyntax, endOf, type WrittenNode } from '@yref/core'
import { listSpellings, type NewValue } from './new-value.js'
import { indented, type Spelling } from './spelling.js'
import type { TextEdit } from './splice.js'
import {
  chooseStyle,
  endOfEntry,
  measureIndent,
  isBlockScalar,
  lineEnd,
  lineStart,
  skip,
} from './written.js'

/** Where a value's text lies. */
interface ValueSpan {
  readonly start: number
  readonly end: number
  /** What must come before new text there. */
  readonly lead: string
  /** The column of a block scalar's lines, and where they end. */
  readonly body?: { readonly indent: number; readonly end: number }
}

/** The ways to write a value in place of another, the best first. Its anchor and its comment stay. */
export function proposeReplacements(written: WrittenNode, value: NewValue): TextEdit[][] {
  const { node, isInBrackets } = written
  const style = chooseStyle(node)
  const keepsTag =
    node.kind === 'scalar' &&
    node.tag === '!!str' &&
    value.node.kind === 'scalar' &&
    typeof value.node.value === 'string' &&
    !value.node.tag
  const slot = measureValue(written, keepsTag)
  return listSpellings(value, style, isInBrackets).map((each) => writeSpelling(written, slot, each))
}

function writeSpelling(
  { node, parent, key }: WrittenNode,
  slot: ValueSpan,
  { head, body }: Spelling,
): TextEdit[] {
  const { source } = node
  const { text } = source
  const edit = (offset: number, end: number, text: string): TextEdit => ({
    source,
    offset,
    end,
    text,
  })
  const { end } = slot
  let { start, lead } = slot
  const column = start - lineStart({ source, offset: start })
  const before = text.slice(0, start).trimEnd()
  const isOwnLine = before.length <= start - column
  const outer = measureIndent(parent)
  const isBlock = head === '' && body !== undefined
  const isAfterDashes = /^ *(?:- +)*$/.test(text.slice(start - column, start))
  const isWholeLine = isAfterDashes && lead === '' && !slot.body && end === lineEnd(text, end)
  if (isBlock && isWholeLine && column > outer)
    return [edit(start, end, indented(body, column).slice(1 + column))]

  // What stood beneath its key comes up beside it, unless a comment is in the way.
  const canRise =
    key &&
    isOwnLine &&
    describeSyntax(node).style === 'block' &&
    !/(?:^|\s)#/.test(before.slice(before.lastIndexOf('\n') + 1))
  if (canRise || (isBlock && !isOwnLine && lead === '')) [start, lead] = [before.length, ' ']
  else if (isOwnLine && lead === '' && column <= outer) lead = ' '.repeat(outer + 2 - column)
  const first = edit(start, end, isBlock ? lead.trimEnd() : lead + head)
  if (!body && !slot.body) return [first]

  // The lines go after the comment of the first one.
  const at = lineEnd(text, end)
  const last = slot.body?.end ?? at
  const lines = indented(body ?? [], (!isBlock && slot.body?.indent) || Math.max(outer, 0) + 2)
  return [first, edit(at, last, body && last === text.length ? `${lines}\n` : lines)]
}

function measureValue(
  { node, parent, key, isInBrackets }: WrittenNode,
  keepsTag: boolean,
): ValueSpan {
  const { source, offset } = node
  const { text } = source
  const syntax = describeSyntax(node)
  if (node.kind === 'scalar' && syntax.style === 'left-out' && (!node.tag || keepsTag)) {
    const end = key
      ? endOfEntry({ key, value: node })
      : node.tag
        ? endOf(node)
        : offset + (parent || text[offset] !== '-' ? 1 : 3)
    const lacksColon = key && end === endOf(key)
    const colon = isInBrackets ? ':' : `\n${' '.repeat(Math.max(measureIndent(parent), 0))}:`
    return { start: end, end, lead: lacksColon ? `${colon} ` : ' ' }
  }

  const own = syntax.start
  const start = keepsTag ? own : offset
  // An anchor may stand between a tag and its value.
  const anchor = source.definitions.find((each) => each.node === node && each.offset > start)
  const lead = anchor ? `&${anchor.name} ` : ''
  if (isBlockScalar(node)) {
    const end = skip(/.[-+\d]*/y, text, own)
    const [lines, last] = [lineEnd(text, end), syntax.end]
    const indent = /^( *)\S/m.exec(text.slice(lines, last))?.[1]?.length ?? 0
    return { start, end, lead, body: { indent, end: last } }
  }
  const end = Math.max(endOf(node), anchor ? anchor.offset + 1 + anchor.name.length : 0)
  // The comment after a block's last line speaks of that line.
  return { start, end: !isInBrackets && syntax.style === 'block' ? lineEnd(text, end) : end, lead }
}
