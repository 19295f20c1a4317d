import type {
  Comment,
  Place,
  SourceMapping,
  SourceNode,
  SourceScalar,
  SourceSequence,
} from './source.js'

const TAG = /!<[^>\s]*>|![^\s,[\]{}]*/y
const PROPERTIES = /(?:[!&]\S*(?:\s|#.*)*)*/y
const BEFORE_BRACKET = /(?:[\s,:?]|#.*|[&!][^\s,\]}]*)*/y
/** A value that is left out after an anchor stands at the anchor's last character. */
const END_OF_ANCHOR = /(?<=[\s,[{:]&[^\s,[\]{}]*)(?!(?<=["'])[#:])[^\s,[\]{}]/y
const BLOCK_HEADER = /.[-+\d]*/y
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
      return Math.max(past(TAG, source.text, offset), endOf(node.content))
    default:
      return endOfCollection(node)
  }
}

/** The written node that starts at a place: one of the same kind, or else the outermost. */
export function writtenAt(place: Place & { readonly kind?: string }): SourceNode | undefined {
  const { source, offset } = place
  let outermost: SourceNode | undefined
  let node = lastUpTo(source.documents, offset, ({ root }) => root)?.root
  while (node) {
    if (node.offset === offset && node.kind === place.kind && !isLeftOut(node)) return node
    if (node.offset === offset) outermost ??= node
    node = childUpTo(node, offset)
  }
  return outermost
}

function childUpTo(node: SourceNode, offset: number): SourceNode | undefined {
  if (node.kind === 'tagged') return node.content
  if (node.kind === 'sequence') return lastUpTo(node.items, offset, (item) => item)
  if (node.kind !== 'mapping') return undefined
  const entry = lastUpTo(node.entries, offset, ({ key }) => key)
  const isInValue = entry && entry.value.offset <= offset && entry.value.offset > entry.key.offset
  return isInValue ? entry.value : entry?.key
}

function lastUpTo<T>(
  all: readonly T[],
  offset: number,
  placeOf: (each: T) => Place,
): T | undefined {
  let [low, high] = [0, all.length]
  while (low < high) {
    const middle = (low + high) >>> 1
    const each = all[middle]
    if (each !== undefined && placeOf(each).offset <= offset) low = middle + 1
    else high = middle
  }
  return all[low - 1]
}

function isLeftOut(node: SourceNode): boolean {
  return node.kind === 'scalar' && node.style === 'plain' && node.text === ''
}

function endOfCollection(node: SourceSequence | SourceMapping): number {
  const { source, offset } = node
  const first = node.kind === 'sequence' ? node.items[0] : node.entries[0]?.key
  const entry = node.kind === 'mapping' ? node.entries.at(-1) : undefined
  const last =
    node.kind === 'sequence' ? node.items.slice(-1) : entry ? [entry.key, entry.value] : []
  // A node that is left out stands on the last character of its anchor, or on its dash.
  const end = Math.max(offset + 1, ...last.map((each) => Math.max(endOf(each), each.offset + 1)))
  const isInBrackets = '[{'.includes(source.text.charAt(offset)) && first?.offset !== offset
  if (!isInBrackets) return end
  return past(BEFORE_BRACKET, source.text, past(END_OF_ANCHOR, source.text, end)) + 1
}

function endOfScalar(node: SourceScalar): number {
  const { text } = node.source
  if (isLeftOut(node)) return node.tag ? past(TAG, text, node.offset) : node.offset
  const start = node.tag ? past(PROPERTIES, text, node.offset) : node.offset
  const first = text.charAt(start)
  if (first === '"' || first === "'") return pastQuote(text, start)

  // These styles have no escapes, so their text has the same marks as their source.
  const isBlock = first === '|' || first === '>'
  let end = isBlock ? past(BLOCK_HEADER, text, start) : start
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

function past(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start
  return pattern.test(text) ? pattern.lastIndex : start
}
