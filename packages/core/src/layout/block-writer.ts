import { spacesAt } from '../source/scan.js'
import { isLeftOut } from '../source/syntax.js'
import { markerError } from '../tree/construct.js'
import type { MappingNode, Node, SequenceNode } from '../tree/nodes.js'
import type { KeyOrder } from '../write/names.js'
import { implicitKey, withTag } from '../write/yaml-writer.js'
import { BracketWriter } from './brackets.js'
import { Copier, paste } from './copier.js'
import { fromFirstComment, isComment, NONE, onOwnLine } from './lines.js'
import { remarksAround, slotsAlong, type Remarks } from './origins.js'
import type { Outline } from './outline.js'
import type { Page } from './page.js'
import type { Row } from './parts.js'
import { rowsOf } from './rows.js'
import { moved, scalarText, type Spot, type Text } from './scalars.js'
import type { Slot } from './slot.js'
import { Comparer } from './untouched.js'

/** What a value follows, and what its row knows of it. */
interface Lead extends Pick<Row, 'slot' | 'layers'> {
  /** `key:`, an indicator, or nothing at the top of a document. */
  readonly text: string
  /** -1 at the top of a document. */
  readonly column: number
}

/** Copies each entry that is as it was written, and puts the others together from their parts. */
export class BlockWriter {
  readonly #comparer: Comparer
  readonly #copier: Copier
  readonly #brackets: BracketWriter

  constructor(
    readonly outline: Outline,
    readonly page: Page,
    readonly indent: number,
    readonly order: KeyOrder,
  ) {
    this.#comparer = new Comparer(order)
    this.#copier = new Copier(this.#comparer)
    this.#brackets = new BracketWriter(outline, this.#comparer, order)
  }

  /** Writes a value after its lead, with the comments of its slot and of the files that it fills. */
  value(node: Node, lead: Lead): void {
    const { outline, page } = this
    const { slot, layers } = lead
    const isKept = node.kind === 'tagged'
    if (isKept && node.isMarker) throw markerError(node)
    const content = isKept ? node.content : node
    const slots = slotsAlong(outline, node, slot)
    const own = outline.slotOfValue(content, slots.at(-1))
    if (slot && slots[0] !== slot) slots.unshift(slot)
    const column = Math.max(lead.column, 0)
    const spot: Spot = { column: lead.column, step: lead.text.length === 1 ? 2 : this.indent }
    const remarks = remarksAround(outline, slots, slot, own)
    if (slot && slot.role !== 'root') page.remark(column, slot.inner)

    if (content.kind === 'scalar')
      this.#line(node, scalarText(content, isKept, own, spot), lead, remarks)
    else {
      let rows: readonly Row[] | undefined
      const allRows = (): readonly Row[] =>
        (rows ??= rowsOf(outline, content, this.order, slots, layers))
      let text: string | undefined
      if (own && !own.holdsBlock) {
        text =
          (layers ? undefined : this.#brackets.copy(content, own)) ??
          this.#brackets.write(content, own, allRows())
        text &&= moved(text, own, spot)
      }
      if (content.nodeCount === 1) text ??= content.kind === 'mapping' ? '{}' : '[]'

      if (text !== undefined) this.#line(node, { head: text }, lead, remarks)
      else {
        const inner = lead.text ? column + stepOf(content, own, lead, spot) : 0
        this.#openBlock(node, own, lead, inner, remarks)
        const copy = own && !layers ? this.#copier.block(content, own, inner) : undefined
        if (own && copy) {
          page.remark(inner, own === slot ? own.leading : fromFirstComment(own.leading))
          paste(page, copy)
        } else {
          this.#rows(allRows(), inner, slot)
          page.remark(inner, own?.foot ?? NONE)
        }
        page.remark(inner, remarks.closings)
      }
    }
    if (slot) page.remark(column, slot.below)
  }

  /** Writes a scalar or brackets. Only one comment fits at the end of the line. */
  #line({ tag }: Node, { head, body }: Text, lead: Lead, remarks: Remarks): void {
    const { page } = this
    const column = Math.max(lead.column, 0)
    const { comments, openings, closings } = remarks
    if (openings.length > 0 || comments.length > 1)
      page.remark(column, [...openings.filter(isComment), ...comments.slice(1).flatMap(onOwnLine)])
    const value = withTag(tag, head)
    const line = lead.text ? lead.text + (value && gapOf(lead.slot) + value) : value || 'null'
    page.add(column, line + (comments[0] ?? '') + (body ?? ''))
    if (body !== undefined) page.endsInBlock(column, head)
    page.remark(column, closings)
  }

  /** Writes all that comes before the first entry of a block, which stands at `inner`. */
  #openBlock(
    { tag }: Node,
    own: Slot | undefined,
    lead: Lead,
    inner: number,
    { comments, openings }: Remarks,
  ): void {
    const { page } = this
    const column = Math.max(lead.column, 0)
    const isCompact =
      lead.text.length <= 1 && !tag && !(own && own === lead.slot && startsBelow(own))
    if (!isCompact)
      page.add(column, [lead.text, tag].filter(Boolean).join(' ') + (comments[0] ?? ''))
    else if (lead.text) page.begin(column, lead.text)
    page.remark(inner, comments.slice(isCompact ? 0 : 1).flatMap(onOwnLine))
    page.remark(inner, isCompact && lead.text ? openings.filter(isComment) : openings)
  }

  #rows(rows: readonly Row[], column: number, parent: Slot | undefined): void {
    const { page } = this
    for (const [index, row] of rows.entries()) {
      const { key, value, slot, layers, before, above, after } = row
      if (index === 0 && !(slot && parent?.children[0] === slot))
        page.remark(column, fromFirstComment([...before, ...above]))
      else if (before.length === 0) page.remark(column, above)
      else {
        // A blank line that set the entry off now sets off what stands above it.
        const comments = fromFirstComment(above)
        page.remark(column, above.slice(0, above.length - comments.length))
        page.remark(column, before)
        page.remark(column, comments)
      }

      const copy = this.#copier.entry(row, column)
      if (copy) paste(page, copy)
      else {
        const name = key && this.#key(key, slot)
        if (key && name === undefined)
          this.value(key, { text: '?', column, slot: undefined, layers: undefined })
        this.value(value, { text: key ? `${name ?? ''}:` : '-', column, slot, layers })
      }
      page.remark(column, after)
    }
  }

  /** A key for before a colon, if it needs no `?`. */
  #key(key: Node, slot: Slot | undefined): string | undefined {
    if (
      slot?.key &&
      !isLeftOut(slot.key) &&
      !slot.isInBrackets &&
      this.#comparer.isUntouched(key, slot.key)
    ) {
      const { sheet, start, afterIndicator } = slot
      const text = sheet.text.slice(start, afterIndicator - 1)
      const isSimple = /^[^?!.:\s-]/.test(text) && !sheet.hasDirectives && !slot.hasStrayColon
      if (isSimple && sheet.mayCopy(start, afterIndicator)) return text
    }
    const name = implicitKey(key)
    // A tag alone would take the colon for its own.
    return name?.startsWith('!') && !name.includes(' ') ? `${name} ` : name
  }
}

/** The spaces before a value, which may line it up with its neighbours. */
function gapOf(slot: Slot | undefined): string {
  if (!slot || slot.isInBrackets) return ' '
  const { text } = slot.sheet
  const spaces = spacesAt(text, slot.afterIndicator)
  return '#\n'.includes(text.charAt(slot.afterIndicator + spaces)) ? ' ' : ' '.repeat(spaces || 1)
}

/** Whether a block starts on a line below its dash, and not only because of an anchor. */
function startsBelow({ role, sheet, afterIndicator, valueStart, comment }: Slot): boolean {
  if (role === 'root') return false
  return comment !== '' || /^ *\n/.test(sheet.text.slice(afterIndicator, valueStart))
}

/** How far a block stands in from its lead: as it was written, if that was under the same kind. */
function stepOf(
  node: MappingNode | SequenceNode,
  own: Slot | undefined,
  { text }: Lead,
  { step }: Spot,
): number {
  if (!own?.holdsBlock || own.value.kind !== node.kind) return step
  if (own.role !== (text.length > 1 ? 'pair' : 'item')) return step
  return Math.max(
    own.valueColumn - own.column,
    own.role === 'item' ? 2 : node.kind === 'mapping' ? 1 : 0,
  )
}
