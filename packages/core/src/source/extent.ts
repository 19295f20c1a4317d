import { endOfLine, skip, TAG } from './scan.js'
import type { Comment, SourceNode, SourceScalar } from './source.js'
import {
  hasBrackets,
  readBlockHeader,
  isLeftOut,
  startOfScalar,
  type Collection,
} from './syntax.js'

const BEFORE_BRACKET = /(?:[\s,:?]|#.*|[&!][^\s,\]}]*)*/y
/** A value that is left out after an anchor stands at the anchor's last character. */
const END_OF_ANCHOR = /(?<=[\s,[{:]&[^\s,[\]{}]*)(?!(?<=["'])[#:])[^\s,[\]{}]/y
const BLANKS = ' \t\n'

/**
 * Where a node or a comment ends as it is written: the index just past its last character. Nodes do
 * not store this, since most loads never ask.
 */
export function endOf(node: SourceNode | Comment): number {
  const { source, offset } = node
  switch (node.kind) {
    case 'comment':
      return offset + node.text.length
    case 'alias':
      return offset + 1 + node.name.length
    case 'scalar':
      return endOfScalar(node)
    case 'tagged':
      return Math.max(skip(TAG, source.text, offset), endOf(node.content))
    default:
      return endOfCollection(node)
  }
}

/** Where the last line of a block scalar ends. Blank lines count if they are part of its value. */
export function endOfBlockScalar(node: SourceScalar): number {
  const { text } = node.source
  let endOfWords = node.text.length
  while (endOfWords > 0 && BLANKS.includes(node.text.charAt(endOfWords - 1))) endOfWords--
  const tail = node.text.slice(endOfWords).split('\n')
  if (readBlockHeader(node).includes('+')) {
    if (tail.at(-1) === '') tail.pop()
  } else while (tail.at(-1) === '') tail.pop()
  let end = endOfLine(text, endOf(node))
  let blankLines = tail.length - (endOfWords > 0 ? 1 : 0)
  for (; blankLines > 0 && end < text.length - 1; blankLines--) end = endOfLine(text, end + 1)
  return end
}

function endOfCollection(node: Collection): number {
  const { source, offset } = node
  const entry = node.kind === 'mapping' ? node.entries.at(-1) : undefined
  const last =
    node.kind === 'sequence' ? node.items.slice(-1) : entry ? [entry.key, entry.value] : []
  // A node that is left out stands on the last character of its anchor, or on its dash.
  const end = Math.max(offset + 1, ...last.map((each) => Math.max(endOf(each), each.offset + 1)))
  if (!hasBrackets(node)) return end
  return skip(BEFORE_BRACKET, source.text, skip(END_OF_ANCHOR, source.text, end)) + 1
}

function endOfScalar(node: SourceScalar): number {
  const { text } = node.source
  if (isLeftOut(node)) return node.tag ? skip(TAG, text, node.offset) : node.offset
  const start = startOfScalar(node)
  const first = text.charAt(start)
  if (first === '"' || first === "'") return pastQuote(text, start)

  // These styles have no escapes, so the value and the source differ only in white space.
  const isBlock = first === '|' || first === '>'
  if (!isBlock && text.startsWith(node.text, start)) return start + node.text.length
  let end = isBlock ? start + readBlockHeader(node).length : start
  let at = isBlock ? text.indexOf('\n', end) : start
  for (const char of node.text) {
    if (BLANKS.includes(char)) continue
    while (at < text.length && BLANKS.includes(text.charAt(at))) at++
    if (!text.startsWith(char, at)) break
    end = at += char.length
  }
  return end
}

function pastQuote(text: string, start: number): number {
  const quote = text[start]
  for (let at = start + 1; at < text.length; at++) {
    const isEscape = quote === '"' ? text[at] === '\\' : text[at] === "'" && text[at + 1] === "'"
    if (isEscape) at++
    else if (text[at] === quote) return at + 1
  }
  return text.length
}
