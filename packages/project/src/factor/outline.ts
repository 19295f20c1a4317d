// A file as pieces of text, one for each pair and item, that can be put together in another way.
import { describeSyntax, type Node } from '@yref/core'
import {
  dedent,
  endOfEntry,
  endOfLines,
  lineStart,
  measureIndent,
  skip,
  skipColon,
  SPACE,
  startOfBlock,
} from '../edit/written.js'

/** A pair or an item, with its comments. Its text starts in the first column. */
export interface Part {
  readonly key: Node | undefined
  readonly value: Node
  /** The comment lines and blank lines above it. */
  readonly above: readonly string[]
  /** Its key and colon, or its dash. */
  readonly lead: string
  /** All that follows the lead. */
  readonly rest: string
  /** Its value in parts, if that is a block without a tag. */
  readonly block?: Block
}

/** A mapping or a list that is laid out in lines. */
export interface Block {
  /** What ends the line that opens it, such as a comment. It has none if it starts on that line, after a dash. */
  readonly opening: string | undefined
  /** How much further than its key or dash it is indented. */
  readonly step: number
  readonly parts: readonly Part[]
  /** The comment lines after its last part. */
  readonly below: readonly string[]
}

/** A whole file. */
export interface Outline {
  /** The comments that open it, and that speak of no key. */
  readonly header: readonly string[]
  readonly top: Part
}

type Collection = Extract<Node, { kind: 'mapping' | 'sequence' }>

/** Cuts up the one document of a file. It must be a block mapping, with no alias in it. */
export function readOutline(root: Collection): Outline {
  const { text } = root.source
  const lines = text.slice(0, lineStart(root)).split('\n').slice(0, -1)
  // What stands above a blank line or a `---` is not the first key's.
  const end = lines.findLastIndex((line) => !/^\s*#/.test(line)) + 1
  const from = lines.slice(0, end).reduce((length, line) => length + line.length + 1, -1)
  const block = readBlock(root, from, text.length, '', 0)
  return {
    header: toCommentLines(lines.slice(0, end).join('\n')),
    top: { key: undefined, value: root, above: [], lead: '', rest: text, block },
  }
}

/** The comments in some text, and whatever else follows a ` #`. */
export function listComments(text: string): string[] {
  return text.includes('#') ? (text.match(/(?<=^|\s)#.*/g) ?? []).map((each) => each.trimEnd()) : []
}

/** `from` and `to` are the line breaks around it, or where it starts after a dash. */
function readBlock(
  node: Collection,
  from: number,
  to: number,
  opening: string | undefined,
  outerIndent: number,
): Block {
  const { text } = node.source
  const indent = measureIndent(node)
  const pairs =
    node.kind === 'mapping' ? node.entries : node.items.map((value) => ({ key: undefined, value }))
  let done = from
  const parts = pairs.map(({ key, value }, index): Part => {
    const start = index === 0 ? startOfBlock(node) : skip(SPACE, text, done)
    const leadEnd = key ? skipColon(key) : start + 1
    const ownEnd = Math.max(
      leadEnd,
      describeSyntax(value).end,
      key ? endOfEntry({ key, value }) : 0,
    )
    const end = endOfLines(text, ownEnd, indent)
    const above = text
      .slice(done + 1, start)
      .split('\n')
      .slice(0, -1)
      .map((line) => line.trim())
    done = end
    // In `? key`, the colon may be left out.
    const colon = !key || text[leadEnd - 1] === ':' ? '' : '\n:'
    return {
      key,
      value,
      above,
      lead: dedent(text.slice(start, colon ? end : leadEnd), indent) + colon,
      rest: colon ? '' : dedent(`-${text.slice(leadEnd, end)}`, indent).slice(1),
      block: readInnerBlock(value, leadEnd, end, indent),
    }
  })
  return { opening, step: indent - outerIndent, parts, below: toCommentLines(text.slice(done, to)) }
}

function readInnerBlock(value: Node, from: number, to: number, indent: number): Block | undefined {
  if (value.kind !== 'mapping' && value.kind !== 'sequence') return undefined
  if (value.tag || describeSyntax(value).style !== 'block') return undefined
  const [opening = '', next] = value.source.text.slice(from, startOfBlock(value)).split('\n')
  return next === undefined
    ? readBlock(value, from, to, undefined, indent)
    : readBlock(value, from + opening.length, to, opening.trimEnd(), indent)
}

function toCommentLines(text: string): string[] {
  const lines = text.split('\n').map((line) => /(?<=^|\s)#.*/.exec(line)?.[0] ?? '')
  return lines.slice(lines.findIndex(Boolean), lines.findLastIndex(Boolean) + 1)
}
