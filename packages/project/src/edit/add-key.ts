import {
  describeSyntax,
  endOf,
  findWritten,
  listChildren,
  spellText,
  YrefError,
  type Node,
  type SourceMapping,
  type SourceNode,
  type SourceSequence,
  type Use,
  type WrittenNode,
} from '@yref/core'
import { listSpellings, type NewValue } from './new-value.js'
import { indented } from './spelling.js'
import type { TextEdit } from './splice.js'
import {
  chooseStyle,
  endOfEntry,
  endOfLines,
  isBlockScalar,
  lineEnd,
  lineStart,
  measureIndent,
  skip,
} from './written.js'

/** A mapping that a file spells. */
type WrittenMapping = WrittenNode & { readonly node: SourceMapping }

/** The strongest mapping that is written for a resolved one. Of a tag's layers, that is the last. */
export function findStrongestMapping(node: Node, uses: readonly Use[]): WrittenMapping | undefined {
  const seen = new Set<Node | SourceNode>()
  const search = (each: Node | SourceNode): WrittenMapping | undefined => {
    if (seen.has(each) || each.kind === 'scalar') return undefined
    seen.add(each)
    const here = findWritten(each)
    if (each.kind === 'mapping')
      for (const { node, ...rest } of here) if (node.kind === 'mapping') return { ...rest, node }
    for (const part of listLayers(each, here, uses).toReversed()) {
      const found = search(part)
      if (found) return found
    }
    return undefined
  }
  return search(node)
}

function listLayers(
  node: Node | SourceNode,
  here: readonly WrittenNode[],
  uses: readonly Use[],
): readonly (Node | SourceNode)[] {
  if (node.kind === 'sequence') return node.items
  if (node.kind !== 'mapping')
    return uses.flatMap((use) => (use.kind === 'value' && use.by === node ? use.node : []))
  const tag = here.find((each) => each.node.kind === 'tagged')?.node
  if (tag?.kind === 'tagged' && tag.content.kind === 'sequence') return tag.content.items
  // A tag that found its layers by itself leaves only their keys to go by.
  const key = node.entries.at(-1)?.key
  const holder =
    key && findWritten(key).find((each) => each.node.kind === 'scalar' && !each.key)?.parent
  return holder?.kind === 'mapping' ? [holder] : []
}

/** The ways to write a new last pair into a mapping, the best first. */
export function proposeAdditions(
  { node, isInBrackets }: WrittenMapping,
  name: string,
  value: NewValue,
): TextEdit[][] {
  const isFlow = isInBrackets || describeSyntax(node).style === 'brackets'
  const style = chooseStyle(node)
  const key = spellText(name, style, { isInBrackets: isFlow })
  return listSpellings(value, style, isFlow).map(({ head, body }) => {
    const pair = `${key}:${head && ' '}${head}`
    const last = node.entries.at(-1)
    if (isFlow) return addInBrackets(node, last && { first: last.key, end: endOfEntry(last) }, pair)
    return [
      addLines(
        node,
        [pair, ...(body ?? []).map((line) => line && `  ${line}`)],
        body !== undefined,
      ),
    ]
  })
}

/** Adds a pair or an item between brackets, after the last one, which spans from `first` to `end`. */
export function addInBrackets(
  node: SourceMapping | SourceSequence,
  last: { first: SourceNode; end: number } | undefined,
  pair: string,
): TextEdit[] {
  const { source } = node
  const put = (offset: number, text: string): TextEdit => ({ source, offset, end: offset, text })
  if (!last) return [put(node.offset + 1, pair)]
  const { first, end } = last
  const comma =
    source.text[end - 1] === ':' ||
    (first.kind === 'tagged' && end === first.offset + first.tag.length)
      ? ' ,'
      : ','
  // `[a: 1]` holds a mapping of one pair.
  if (describeSyntax(node).style !== 'brackets')
    return [put(node.offset, '{'), put(end, `${comma} ${pair}}`)]

  const indent = source.text.slice(lineStart(first), first.offset)
  const below = lineEnd(source.text, end)
  if (indent.trim() !== '' || endOf(node) <= below) return [put(end, `${comma} ${pair}`)]
  const afterComma = skip(/[ \t]*,/y, source.text, end)
  if (afterComma > end) return [put(below, `\n${indent}${pair},`)]
  return below === end
    ? [put(end, `${comma}\n${indent}${pair}`)]
    : [put(end, comma), put(below, `\n${indent}${pair}`)]
}

/** To PyYAML, a block scalar that ends the file has no final line break. A line after it would give it one. */
function refuseOpenBlockScalar(collection: SourceNode): void {
  let last = collection
  for (let child: SourceNode | undefined = last; child; child = listChildren(child).at(-1))
    last = child
  const { text } = last.source
  const { start, end } = describeSyntax(last)
  if (!isBlockScalar(last) || end < text.length || /^.\d?-/.test(text.slice(start, start + 3)))
    return
  throw new YrefError('would-change', 'the new text would change this value too', {
    at: last,
    help: 'the file ends inside it; end the file with a line break, or put a - after the | or >',
  })
}

/**
 * Adds a pair or an item to a block: straight after the last one, and so above a comment that opens
 * the next section.
 */
export function addLines(
  node: SourceMapping | SourceSequence,
  lines: readonly string[],
  needsBreak: boolean,
): TextEdit {
  const { source } = node
  const { text } = source
  const indent = measureIndent(node)
  const last = node.kind === 'mapping' ? node.entries.at(-1) : undefined
  const offset = endOfLines(
    text,
    Math.max(describeSyntax(node).end, last ? endOfEntry(last) : 0),
    indent,
  )
  if (offset === text.length) refuseOpenBlockScalar(node)
  const ending = needsBreak && offset === text.length ? '\n' : ''
  return { source, offset, end: offset, text: indented(lines, indent) + ending }
}
