import { describeSyntax, type SourceNode } from '@yref/core'
import { verbatim } from './new-value.js'
import { proposeReplacements } from './replace-value.js'
import type { Way } from './site.js'
import type { WrittenEntry } from './written-entries.js'
import {
  endOfEntry,
  endOfLines,
  GAP,
  lineEnd,
  lineStart,
  measureIndent,
  skip,
  SPACE,
} from './written.js'

/** A comment line that speaks of what is below it. The others speak to a tool, or of the whole file. */
const OWN_COMMENT = /^ *#(?![!%]|cloud-config|\s*yaml-language-server)/
const OWN_COMMA = /(?:(?:\s|#.*\n)*,)?[ \t]*/y

/** The ways to take a pair or an item out of its file, with its comments. */
export function proposeRemovals({ holder, index }: WrittenEntry): Way[] {
  const { node } = holder
  if (node.kind !== 'mapping' && node.kind !== 'sequence') return []
  const { source } = node
  const { text } = source
  const endOfValue = (value: SourceNode): number =>
    Math.max(describeSyntax(value).end, value.offset + 1)
  const ends =
    node.kind === 'mapping'
      ? node.entries.map((entry) => Math.max(endOfEntry(entry), describeSyntax(entry.value).end))
      : node.items.map(endOfValue)
  // With nothing left of it, a block would be null.
  if (ends.length === 1)
    return proposeReplacements(holder, verbatim(node.kind === 'mapping' ? '{}' : '[]'))

  const cut = (offset: number, end: number): Way[number] => ({ source, offset, end, text: '' })
  const [previous, own = 0] = [ends[index - 1], ends[index]]
  const isBlock = describeSyntax(node).style === 'block'
  const indent = measureIndent(node)
  const floor = previous === undefined ? 0 : isBlock ? endOfLines(text, previous, indent) : previous
  const start =
    previous !== undefined
      ? skip(GAP, text, floor)
      : isBlock
        ? lineStart(node) + indent
        : skip(GAP, text, node.offset + 1)
  const end = isBlock ? endOfLines(text, own, indent) : skip(OWN_COMMA, text, own)
  const isLastInBrackets =
    !isBlock && index === ends.length - 1 && !text.slice(own, end).includes(',')
  const comma = isLastInBrackets ? skip(SPACE, text, floor) : undefined

  let top = lineStart({ source, offset: start })
  const hasOwnLines =
    text.slice(top, start).trim() === '' &&
    (isBlock || /^(?:#.*)?$/.test(text.slice(end, lineEnd(text, end))))
  if (!hasOwnLines && isBlock) return [[cut(start, skip(/\s*/y, text, end))]]
  if (!hasOwnLines)
    return [
      [
        comma !== undefined && !text.slice(comma, start).includes('#')
          ? cut(comma, own)
          : cut(start, end),
      ],
    ]
  while (top > 0) {
    const above = lineStart({ source, offset: top - 1 })
    if (above < floor || !OWN_COMMENT.test(text.slice(above, top))) break
    top = above
  }
  let bottom = Math.min(lineEnd(text, end) + 1, text.length)
  // Of the blank lines on both sides, one is enough.
  if (top === 0 || text[top - 2] === '\n') bottom = skip(/\n*/y, text, bottom)
  const lines = cut(top, bottom)
  return [
    [...(comma === undefined ? [] : [cut(comma, comma + 1)]), lines],
    [cut(top, skip(/\n*/y, text, bottom))],
  ]
}
