import { endOf, endOfBlockScalar } from '../source/extent.js'
import { findColumn, endOfLine, skip, skipBlanks, PROPERTIES, SPACE, TAG } from '../source/scan.js'
import { countWhile } from '../source/search.js'
import type { SourceNode } from '../source/source.js'
import {
  stripTag,
  hasBrackets,
  isBlockScalar,
  isCollection,
  isLeftOut,
  findLastLeaf,
  type Collection,
} from '../source/syntax.js'
import { NO_LINES, onOwnLine, type CommentLine } from './lines.js'
import type { SourceLayout } from './source-layout.js'

/**
 * All that may stand before a block's first entry. Tags and anchors on the line of a key belong to
 * that key.
 */
const BEFORE_BLOCK = /(?:[ \t\n]+|#[^\n]*|(?:[!&][^ \t\n]*(?![^ \t\n])[ \t]*)+(?=[\n#]))*/y
const BETWEEN_ITEMS = /(?:[ \t\n,]+|#[^\n]*)*/y

/** The place where a pair, an item or a document's root is written, with the comments around it. */
export class Slot {
  /** Comment and blank lines that stand above this entry. */
  above: readonly CommentLine[] = NO_LINES

  /** The slot whose value holds it. */
  parent: Slot | undefined
  /** How often its text has been copied. */
  copies = 0
  /** Whether its value is a collection that is laid out by indentation. */
  readonly holdsBlock: boolean
  /** Just past its `-`, its `:` or its `---`. */
  readonly afterIndicator: number
  /** Just past its value. */
  readonly afterValue: number
  /**
   * Where the slot ends. Outside brackets, that takes in the comments after it that are indented
   * further.
   */
  readonly end: number
  #children: readonly Slot[] | undefined
  #leading: readonly CommentLine[] | undefined

  constructor(
    readonly layout: SourceLayout,
    readonly role: 'pair' | 'item' | 'root',
    readonly key: SourceNode | undefined,
    readonly value: SourceNode,
    readonly start: number,
    /**
     * The column of its key or dash. For a root it is -1, and in brackets that of the block around
     * them.
     */
    readonly column: number,
    readonly isInBrackets: boolean,
  ) {
    const content = stripTag(value)
    this.holdsBlock = !isInBrackets && isCollection(content) && !hasBrackets(content)
    const hasDash = role === 'item' && !isInBrackets
    this.afterIndicator = key ? this.#afterKey(key) : start + (hasDash ? 1 : 0)
    this.afterValue = this.#endOfValue()
    this.end = isInBrackets ? this.afterValue : this.#endOfComments()
  }

  /** Whether its value is a pair without braces, such as the one in `[a: b]`. */
  get holdsPair(): boolean {
    return this.isInBrackets && this.value.kind === 'mapping' && !hasBrackets(this.value)
  }

  /** The slots of its value. */
  get children(): readonly Slot[] {
    const content = stripTag(this.value)
    return (this.#children ??= isCollection(content) ? this.#makeChildren(content) : [])
  }

  /** Where the comment lines start that touch it from above and speak of it, or else its `start`. */
  get commentStart(): number {
    const siblings = this.parent?.children ?? []
    const previous = siblings[countWhile(siblings, ({ start }) => start < this.start) - 1]
    return this.layout.findCommentAbove(this.start, previous?.end ?? 0)
  }

  /** Where its value starts, after any tag and anchor. */
  get valueStart(): number {
    const pattern = this.holdsBlock ? BEFORE_BLOCK : PROPERTIES
    const start = skip(pattern, this.layout.text, this.afterIndicator)
    return this.holdsBlock ? start : Math.min(start, this.afterValue)
  }

  /** The column in which its value starts. */
  get valueColumn(): number {
    return findColumn(this.layout.text, this.valueStart)
  }

  /** The lines above the first entry of its block. */
  get leading(): readonly CommentLine[] {
    return (
      this.#leading ??
      this.layout.linesBetween(this.afterIndicator, this.valueStart, this.valueColumn)
    )
  }

  /** Sets those lines for a root, which shares them with its document's opening. */
  set leading(lines: readonly CommentLine[]) {
    this.#leading = lines
    const [first] = this.#children ?? []
    if (first) first.above = lines
  }

  /** Whether a key without `?` has its colon on a later line, which is read only in some places. */
  get hasStrayColon(): boolean {
    const { layout, key, start, afterIndicator } = this
    const head = key ? layout.text.slice(start, afterIndicator) : ''
    return head.includes('\n') && !/^\?\s/.test(head)
  }

  /** The comment at the end of its line, with the space before it. */
  get comment(): string {
    const { layout } = this
    if (this.holdsBlock) return layout.commentAfter(this.afterIndicator, this.valueStart)
    if (isBlockScalar(stripTag(this.value))) return layout.commentAfter(this.valueStart)
    if (this.holdsPair) return ''
    const limit = skip(/[ \t]*,?[ \t]*/y, layout.text, this.afterValue) + 1
    return layout.commentAfter(this.afterValue, limit)
  }

  /** The comments between its indicator and a value that is not a block. */
  get inner(): readonly CommentLine[] {
    if (this.holdsBlock) return NO_LINES
    const { layout, afterIndicator, valueStart } = this
    if (!layout.text.slice(afterIndicator, valueStart).includes('#')) return NO_LINES
    return [
      ...onOwnLine(layout.commentAfter(afterIndicator, valueStart)),
      ...layout.linesBetween(afterIndicator, valueStart, 0).flatMap(({ text }) => onOwnLine(text)),
    ]
  }

  /** The comments after a value that is not a block. */
  get below(): readonly CommentLine[] {
    if (this.holdsBlock || this.end === this.afterValue) return NO_LINES
    return this.layout.linesBetween(this.afterValue, this.end, Math.max(this.column, 0))
  }

  /** The comments after the last entry of its value. */
  get foot(): readonly CommentLine[] {
    if (this.holdsBlock && this.end === this.afterValue) return NO_LINES
    const last = this.children.at(-1)
    if (last && this.holdsBlock) return this.layout.linesBetween(last.end, this.end, last.column)
    if (!isCollection(stripTag(this.value))) return NO_LINES
    return this.#inBrackets(last?.end ?? this.valueStart, this.afterValue, last)
  }

  #makeChildren(node: Collection): Slot[] {
    const { layout, holdsBlock } = this
    const { text } = layout
    let cursor = hasBrackets(node) ? node.offset + 1 : this.afterIndicator
    const column = holdsBlock ? this.valueColumn : this.column
    const slots: Slot[] = []
    const add = (key: SourceNode | undefined, value: SourceNode): void => {
      const last = slots.at(-1)
      const start = holdsBlock && !last ? this.valueStart : skip(BETWEEN_ITEMS, text, cursor)
      const slot = new Slot(layout, key ? 'pair' : 'item', key, value, start, column, !holdsBlock)
      if (!holdsBlock) slot.above = this.#inBrackets(cursor, start, last)
      else slot.above = last ? layout.linesBetween(cursor, start, column) : this.leading
      slot.parent = this
      slots.push(slot)
      cursor = slot.end
    }
    if (node.kind === 'mapping') for (const { key, value } of node.entries) add(key, value)
    else for (const item of node.items) add(undefined, item)
    return slots
  }

  /** The comments in a gap between brackets, but for the one that ends the line of `last`. */
  #inBrackets(start: number, end: number, last: Slot | undefined): readonly CommentLine[] {
    const { layout } = this
    if (!layout.text.slice(start, end).includes('#')) return NO_LINES
    const lines = layout.linesBetween(start, end, 0).map(({ text }) => ({ indent: 0, text }))
    const isTaken = last && (last.holdsPair ? last.children[0] : last)?.comment
    return isTaken ? lines : [...onOwnLine(layout.commentAfter(start, end)), ...lines]
  }

  #afterKey(key: SourceNode): number {
    const { layout, start, column, isInBrackets } = this
    const { text } = layout
    const isExplicit = text[start] === '?' && ' \t\n'.includes(text.charAt(start + 1))
    let end: number
    if (key.kind === 'scalar' && !isExplicit && key.text !== '') end = endOf(key)
    else if (isExplicit && !isInBrackets)
      end = new Slot(layout, 'item', undefined, key, start, column, false).afterValue
    else {
      const from = start + (isExplicit ? 1 : 0)
      end = new Slot(layout, 'item', undefined, key, from, column, true).afterValue
    }
    const colon = text[end] === ':' ? end : skip(SPACE, text, end)
    if (text[colon] !== ':') return end
    const isOwn =
      isInBrackets ||
      !isExplicit ||
      (findColumn(text, colon) === column && ' \t\n'.includes(text.charAt(colon + 1)))
    return isOwn ? colon + 1 : end
  }

  #endOfValue(): number {
    const { layout, value, afterIndicator } = this
    const leaf = findLastLeaf(value)
    if (isBlockScalar(leaf)) return endOfBlockScalar(leaf)
    if (!isLeftOut(leaf)) return endOf(leaf)
    if (leaf !== stripTag(value)) return this.children.at(-1)?.afterValue ?? afterIndicator
    // A value that is left out borrows the offset of its key or its dash, unless it has a tag.
    const hasTag = value.offset >= afterIndicator && layout.text[value.offset] === '!'
    const tagEnd = hasTag ? skip(TAG, layout.text, value.offset) : 0
    return Math.max(afterIndicator, tagEnd, layout.endOfAnchor(value))
  }

  #endOfComments(): number {
    const { text } = this.layout
    let end = endOfLine(text, this.afterValue)
    for (let start = end + 1; start < text.length;) {
      const at = skipBlanks(text, start)
      if (text[at] !== '\n' && (text[at] !== '#' || at - start <= this.column)) break
      start = endOfLine(text, at) + 1
      if (text[at] === '#') end = start - 1
    }
    return end
  }
}
