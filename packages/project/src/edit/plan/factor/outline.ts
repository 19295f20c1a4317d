// A file as pieces of text, one for each pair and item, that can be put together in another way.
import { describeSyntax, findSlot, listChildren } from '@yref/core'
import type { Node, Source, SourceSlot } from '@yref/core'
import { isBlockScalar } from '../../text/house-style.js'
import { findLineEnd, findLineStart, shiftLines } from '../../text/lines.js'
import { spellOnOneLine } from '../../text/new-value.js'

/** Stands for the `#` of each comment in a piece, and so tells it from one in a scalar. YAML has no NUL. */
export const COMMENT = '\0'

/** A pair or an item, with its comments. Its text starts in the first column. */
export interface Piece {
  readonly key: Node | undefined
  readonly value: Node
  /** The comment lines and blank lines above it. */
  readonly above: readonly string[]
  /** Its key and colon, or its dash. An item in brackets has neither. */
  readonly lead: string
  /** All that follows the lead. */
  readonly rest: string
  /** Its value in pieces, if that is a collection which can be taken apart. */
  readonly inside?: Collection
}

/** How a mapping or a list is laid out around its pieces. */
export interface Frame {
  /** For one in brackets: each of those, with the space on its inner side. */
  readonly brackets?: readonly [open: string, close: string]
  /** What ends its first line, such as a comment. A block that starts on that line, after a dash, has none. */
  readonly opening: string | undefined
  /** How much further than its key or dash a block is indented. */
  readonly step: number
  /** The comment lines after a block's last piece. */
  readonly below: readonly string[]
}

/** A mapping or a list in pieces. */
export interface Collection extends Frame {
  readonly pieces: readonly Piece[]
}

/** A whole file. */
export interface Outline {
  /** The lines that open it, and that speak of no key. */
  readonly header: readonly string[]
  readonly top: Piece
  /** The lines after its last key. */
  readonly footer: readonly string[]
}

/** Cuts up the one document of a file. It must be a block mapping, with no alias in it. */
export function readOutline(root: Node): Outline | undefined {
  const slot = findSlot(root)
  const [first] = slot?.holdsBlock ? slot.children : []
  if (!slot || !first) return undefined
  const text = markComments(root.source)
  const start = findLineStart(text, first.commentStart)
  const pieces = readPieces(text, slot, root, start - 1)
  // A tag on the root is no line of a header, and `...` none of a footer.
  const header = text.slice(0, start).replace(/^([^\0\n%]*?) *!!map/m, '$1')
  const footer = text
    .slice(slot.children.at(-1)?.end)
    .replace(/\n\.\.\./, '\n')
    .trimEnd()
  return {
    header: header.split('\n').slice(0, -1),
    top: {
      key: undefined,
      value: root,
      above: [],
      lead: '',
      rest: '',
      inside: { opening: '', step: 0, below: [], pieces },
    },
    footer: footer.split('\n').slice(1),
  }
}

/** A file's text, with `COMMENT` for the `#` of each comment. */
export function markComments(source: Source): string {
  const { text } = source
  // With its scalars blanked out, every `#` after a space starts a comment.
  const chars = text.split('')
  const pending = source.documents.map(({ root }) => root)
  for (const node of pending) {
    for (const child of listChildren(node)) pending.push(child)
    if (node.kind !== 'scalar') continue
    const { start, end, style } = describeSyntax(node)
    if (style !== 'left-out')
      chars.fill('_', isBlockScalar(node) ? findLineEnd(text, start) : start, end)
  }
  const marked = text.split('')
  for (const { index } of chars.join('').matchAll(/(?<![^ \t\n])#[^\n]*/g)) marked[index] = COMMENT
  return marked.join('')
}

/** The comments in some text of a piece. */
export function listComments(text: string): string[] {
  return text
    .split('\n')
    .flatMap((line) => (line.includes(COMMENT) ? line.slice(line.indexOf(COMMENT)).trimEnd() : []))
}

/** Some text of a piece, without its comments. */
export function dropComments(text: string): string {
  const lines = text
    .split('\n')
    .filter((line, index) => index === 0 || !line.trimStart().startsWith(COMMENT))
  return lines
    .map((line) => (line.includes(COMMENT) ? line.slice(0, line.indexOf(COMMENT)).trimEnd() : line))
    .join('\n')
}

/** `from` is the line break before the first piece's comments. */
function readPieces(text: string, holder: SourceSlot, node: Node, from: number): Piece[] {
  let done = from
  return holder.children.flatMap((slot, index): Piece[] => {
    const key = node.kind === 'mapping' ? node.entries[index]?.key : undefined
    const value = node.kind === 'mapping' ? node.entries[index]?.value : listChildren(node)[index]
    if (!value) return []
    const inside = readCollection(text, slot, value)
    if (slot.isInBrackets)
      return [{ key, value, inside, ...readInBrackets(text, slot, key, value) }]
    const above = text
      .slice(done + 1, slot.start)
      .split('\n')
      .slice(0, -1)
      .map((line) => line.trim())
    done = slot.end
    // In `? key`, the colon may be left out.
    const hasColon = !key || text[slot.afterIndicator - 1] === ':'
    const cut = hasColon ? slot.afterIndicator : slot.end
    const lead = shiftLines(text.slice(slot.start, cut), -slot.column) + (hasColon ? '' : '\n:')
    return [
      {
        key,
        value,
        inside,
        above,
        lead,
        rest: shiftLines(text.slice(cut, slot.end), -slot.column),
      },
    ]
  })
}

/** Between brackets, each piece is written on one line. */
function readInBrackets(
  text: string,
  slot: SourceSlot,
  key: Node | undefined,
  value: Node,
): Pick<Piece, 'above' | 'lead' | 'rest'> {
  const head = text.slice(slot.start, slot.afterIndicator)
  const own = text.slice(slot.afterIndicator, slot.afterValue)
  const isPlain = head.endsWith(':') && !head.includes('\n')
  const lead = key && !isPlain ? `${spellOnOneLine(key, true)}:` : head
  const isWhole = own.trim() !== '' && !own.includes('\n')
  const rest = isWhole ? own.trim() : spellOnOneLine(value, true)
  return { above: [], lead, rest: key ? ` ${rest}` : rest }
}

function readCollection(text: string, slot: SourceSlot, value: Node): Collection | undefined {
  const [first] = slot.children
  const last = slot.children.at(-1)
  if (!first || !last || value.tag) return undefined
  if (slot.holdsBlock) {
    const [opening = '', next] = text.slice(slot.afterIndicator, first.start).split('\n')
    return {
      opening: next === undefined ? undefined : opening.trimEnd(),
      step: first.column - slot.column,
      pieces: readPieces(text, slot, value, slot.afterIndicator + opening.length),
      below: listComments(text.slice(last.end, slot.end)),
    }
  }
  const hasComments = text.slice(slot.afterIndicator, slot.afterValue).includes(COMMENT)
  if (hasComments || describeSyntax(slot.value).style !== 'brackets') return undefined
  const space = text[slot.valueStart + 1] === ' ' ? ' ' : ''
  return {
    brackets: [text.charAt(slot.valueStart) + space, space + text.charAt(slot.afterValue - 1)],
    opening: shiftLines(text.slice(slot.afterValue, slot.end), -slot.column),
    step: 0,
    pieces: readPieces(text, slot, value, 0),
    below: [],
  }
}
