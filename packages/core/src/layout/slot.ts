import { endOf, endOfBlockScalar } from '../source/extent.js'
import { columnOf, endOfLine, past, pastBlanks, PROPERTIES, SPACE, TAG } from '../source/scan.js'
import type { SourceNode } from '../source/source.js'
import {
  contentOf,
  hasBrackets,
  isBlockScalar,
  isCollection,
  isLeftOut,
  lastLeafOf,
  type Collection,
} from '../source/syntax.js'
import { NONE, onOwnLine, type Line } from './lines.js'
import type { Sheet } from './sheet.js'

/** Up to a block's first entry. Tags and anchors on the line of a key are the key's. */
const BEFORE_BLOCK = /(?:[ \t\n]+|#[^\n]*|(?:[!&][^ \t\n]*(?![^ \t\n])[ \t]*)+(?=[\n#]))*/y
const BETWEEN_ITEMS = /(?:[ \t\n,]+|#[^\n]*)*/y

/** The place where a pair, an item or a document's root is written, with the comments around it. */
export class Slot {
  /** The lines above it. */
  above: readonly Line[] = NONE

  /** How often its text has been copied. */
  copies = 0
  /** Whether its value is a collection that is laid out by indentation. */
  readonly holdsBlock: boolean
  /** Just past its `-`, its `:` or its `---`. */
  readonly afterIndicator: number
  /** Just past its value. */
  readonly afterValue: number
  /** Its end. Outside brackets, that takes in the comments after it that stand further in. */
  readonly end: number
  #children: readonly Slot[] | undefined
  #leading: readonly Line[] | undefined

  constructor(
    readonly sheet: Sheet,
    readonly role: 'pair' | 'item' | 'root',
    readonly key: SourceNode | undefined,
    readonly value: SourceNode,
    readonly start: number,
    /** For a root, -1. In brackets, that of the block around them. */
    readonly column: number,
    readonly isInBrackets: boolean,
  ) {
    const content = contentOf(value)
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
    const content = contentOf(this.value)
    return (this.#children ??= isCollection(content) ? this.#slotsOf(content) : [])
  }

  /** Where its value starts, after any tag and anchor. */
  get valueStart(): number {
    const pattern = this.holdsBlock ? BEFORE_BLOCK : PROPERTIES
    const start = past(pattern, this.sheet.text, this.afterIndicator)
    return this.holdsBlock ? start : Math.min(start, this.afterValue)
  }

  /** The column in which its value starts. */
  get valueColumn(): number {
    return columnOf(this.sheet.text, this.valueStart)
  }

  /** The lines above the first entry of its block. */
  get leading(): readonly Line[] {
    return (
      this.#leading ??
      this.sheet.linesBetween(this.afterIndicator, this.valueStart, this.valueColumn)
    )
  }

  /** A root shares those lines with its document. */
  set leading(lines: readonly Line[]) {
    this.#leading = lines
    const [first] = this.#children ?? []
    if (first) first.above = lines
  }

  /** Whether a key without `?` has its colon on a later line, which is read only in some places. */
  get hasStrayColon(): boolean {
    const { sheet, key, start, afterIndicator } = this
    const head = key ? sheet.text.slice(start, afterIndicator) : ''
    return head.includes('\n') && !/^\?\s/.test(head)
  }

  /** The comment at the end of its line, with the space before it. */
  get comment(): string {
    const { sheet } = this
    if (this.holdsBlock) return sheet.commentAfter(this.afterIndicator, this.valueStart)
    if (isBlockScalar(contentOf(this.value))) return sheet.commentAfter(this.valueStart)
    if (this.holdsPair) return ''
    const limit = past(/[ \t]*,?[ \t]*/y, sheet.text, this.afterValue) + 1
    return sheet.commentAfter(this.afterValue, limit)
  }

  /** The comments between its indicator and a value that is not a block. */
  get inner(): readonly Line[] {
    if (this.holdsBlock) return NONE
    const { sheet, afterIndicator, valueStart } = this
    if (!sheet.text.slice(afterIndicator, valueStart).includes('#')) return NONE
    return [
      ...onOwnLine(sheet.commentAfter(afterIndicator, valueStart)),
      ...sheet.linesBetween(afterIndicator, valueStart, 0).flatMap(({ text }) => onOwnLine(text)),
    ]
  }

  /** The comments after a value that is not a block. */
  get below(): readonly Line[] {
    if (this.holdsBlock || this.end === this.afterValue) return NONE
    return this.sheet.linesBetween(this.afterValue, this.end, Math.max(this.column, 0))
  }

  /** The comments after the last entry of its value. */
  get foot(): readonly Line[] {
    if (this.holdsBlock && this.end === this.afterValue) return NONE
    const last = this.children.at(-1)
    if (last && this.holdsBlock) return this.sheet.linesBetween(last.end, this.end, last.column)
    if (!isCollection(contentOf(this.value))) return NONE
    return this.#inBrackets(last?.end ?? this.valueStart, this.afterValue, last)
  }

  #slotsOf(node: Collection): Slot[] {
    const { sheet, holdsBlock } = this
    const { text } = sheet
    let cursor = hasBrackets(node) ? node.offset + 1 : this.afterIndicator
    const column = holdsBlock ? this.valueColumn : this.column
    const slots: Slot[] = []
    const add = (key: SourceNode | undefined, value: SourceNode): void => {
      const last = slots.at(-1)
      const start = holdsBlock && !last ? this.valueStart : past(BETWEEN_ITEMS, text, cursor)
      const slot = new Slot(sheet, key ? 'pair' : 'item', key, value, start, column, !holdsBlock)
      if (!holdsBlock) slot.above = this.#inBrackets(cursor, start, last)
      else slot.above = last ? sheet.linesBetween(cursor, start, column) : this.leading
      slots.push(slot)
      cursor = slot.end
    }
    if (node.kind === 'mapping') for (const { key, value } of node.entries) add(key, value)
    else for (const item of node.items) add(undefined, item)
    return slots
  }

  /** The comments in a gap between brackets, but for the one that ends the line of `last`. */
  #inBrackets(start: number, end: number, last: Slot | undefined): readonly Line[] {
    const { sheet } = this
    if (!sheet.text.slice(start, end).includes('#')) return NONE
    const lines = sheet.linesBetween(start, end, 0).map(({ text }) => ({ indent: 0, text }))
    const isTaken = last && (last.holdsPair ? last.children[0] : last)?.comment
    return isTaken ? lines : [...onOwnLine(sheet.commentAfter(start, end)), ...lines]
  }

  #afterKey(key: SourceNode): number {
    const { sheet, start, column, isInBrackets } = this
    const { text } = sheet
    const isExplicit = text[start] === '?' && ' \t\n'.includes(text.charAt(start + 1))
    let end: number
    if (key.kind === 'scalar' && !isExplicit && key.text !== '') end = endOf(key)
    else if (isExplicit && !isInBrackets)
      end = new Slot(sheet, 'item', undefined, key, start, column, false).afterValue
    else {
      const from = start + (isExplicit ? 1 : 0)
      end = new Slot(sheet, 'item', undefined, key, from, column, true).afterValue
    }
    const colon = text[end] === ':' ? end : past(SPACE, text, end)
    if (text[colon] !== ':') return end
    const isOwn =
      isInBrackets ||
      !isExplicit ||
      (columnOf(text, colon) === column && ' \t\n'.includes(text.charAt(colon + 1)))
    return isOwn ? colon + 1 : end
  }

  #endOfValue(): number {
    const { sheet, value, afterIndicator } = this
    const leaf = lastLeafOf(value)
    if (isBlockScalar(leaf)) return endOfBlockScalar(leaf)
    if (!isLeftOut(leaf)) return endOf(leaf)
    if (leaf !== contentOf(value)) return this.children.at(-1)?.afterValue ?? afterIndicator
    // A value that is left out borrows the offset of its key or its dash, unless it has a tag.
    const hasTag = value.offset >= afterIndicator && sheet.text[value.offset] === '!'
    const tagEnd = hasTag ? past(TAG, sheet.text, value.offset) : 0
    return Math.max(afterIndicator, tagEnd, sheet.endOfAnchor(value))
  }

  #endOfComments(): number {
    const { text } = this.sheet
    let end = endOfLine(text, this.afterValue)
    for (let start = end + 1; start < text.length;) {
      const at = pastBlanks(text, start)
      if (text[at] !== '\n' && (text[at] !== '#' || at - start <= this.column)) break
      start = endOfLine(text, at) + 1
      if (text[at] === '#') end = start - 1
    }
    return end
  }
}
