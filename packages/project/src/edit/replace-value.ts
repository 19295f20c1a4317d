import { endOf, type SourceNode } from '@yref/core'
import { spellingsOf, type NewValue } from './new-value.js'
import { indented, type Spelling } from './spelling.js'
import type { TextEdit } from './splice.js'
import {
  endOfBlock,
  endOfEntry,
  hasBrackets,
  indentOf,
  isBlockScalar,
  isLeftOut,
  lineEnd,
  lineStart,
  past,
  startOf,
  styleOf,
  type Written,
} from './written.js'

/** Where a value's text lies. */
interface Slot {
  readonly start: number
  readonly end: number
  /** What must come before new text there. */
  readonly lead: string
  /** The column of a block scalar's lines, and where they end. */
  readonly body?: { readonly indent: number; readonly end: number }
}

/** The ways to write a value in place of another, the best first. Its anchor and its comment stay. */
export function replacements(written: Written, value: NewValue): TextEdit[][] {
  const { node, isInBrackets } = written
  const isJson = /\.json$/i.test(node.source.path)
  const style = node.kind === 'scalar' && !isJson ? styleOf(node) : isJson ? 'double' : 'plain'
  const keepsTag =
    node.kind === 'scalar' &&
    node.tag === '!!str' &&
    value.node.kind === 'scalar' &&
    typeof value.node.value === 'string' &&
    !value.node.tag
  const slot = slotOf(written, keepsTag)
  return spellingsOf(value, style, isInBrackets).map((each) => editsFor(written, slot, each))
}

function editsFor(
  { node, parent, key }: Written,
  slot: Slot,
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
  const outer = indentOf(parent)
  const isBlock = head === '' && body !== undefined
  const isAfterDashes = /^ *(?:- +)*$/.test(text.slice(start - column, start))
  const isWholeLine = isAfterDashes && lead === '' && !slot.body && end === lineEnd(text, end)
  if (isBlock && isWholeLine && column > outer)
    return [edit(start, end, indented(body, column).slice(1 + column))]

  // What stood beneath its key comes up beside it, unless a comment is in the way.
  const canRise =
    key &&
    isOwnLine &&
    isBlockCollection(node) &&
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

function slotOf({ node, parent, key, isInBrackets }: Written, keepsTag: boolean): Slot {
  const { source, offset } = node
  const { text } = source
  if (node.kind === 'scalar' && isLeftOut(node) && (!node.tag || keepsTag)) {
    const end = key
      ? endOfEntry({ key, value: node })
      : node.tag
        ? endOf(node)
        : offset + (parent || text[offset] !== '-' ? 1 : 3)
    const lacksColon = key && end === endOf(key)
    const colon = isInBrackets ? ':' : `\n${' '.repeat(Math.max(indentOf(parent), 0))}:`
    return { start: end, end, lead: lacksColon ? `${colon} ` : ' ' }
  }

  const content = node.kind === 'tagged' ? node.content : node
  const own = content.kind === 'scalar' ? startOf(content) : content.offset
  const start = keepsTag ? own : offset
  // An anchor may stand between a tag and its value.
  const anchor = source.definitions.find((each) => each.node === node && each.offset > start)
  const lead = anchor ? `&${anchor.name} ` : ''
  if (isBlockScalar(content)) {
    const end = past(/.[-+\d]*/y, text, own)
    const [lines, last] = [lineEnd(text, end), endOfBlock(content)]
    const indent = /^( *)\S/m.exec(text.slice(lines, last))?.[1]?.length ?? 0
    return { start, end, lead, body: { indent, end: last } }
  }
  const end = Math.max(endOf(node), anchor ? anchor.offset + 1 + anchor.name.length : 0)
  // The comment after a block's last line speaks of that line.
  return { start, end: !isInBrackets && isBlockCollection(node) ? lineEnd(text, end) : end, lead }
}

function isBlockCollection(node: SourceNode): boolean {
  if (node.kind === 'tagged') return isBlockCollection(node.content)
  return (node.kind === 'mapping' || node.kind === 'sequence') && !hasBrackets(node)
}
