import { countSpaces } from '../source/scan.js'
import { isLeftOut } from '../source/syntax.js'
import { markerError } from '../tree/construct.js'
import { isNode } from '../tree/is-node.js'
import type { MappingNode, Node, SequenceNode } from '../tree/nodes.js'
import type { KeyOrder } from '../write/names.js'
import { implicitKey, withTag } from '../write/yaml-writer.js'
import { BracketWriter } from './brackets.js'
import { Copier, paste } from './copier.js'
import type { LineWriter } from './line-writer.js'
import { fromFirstComment, isComment, NO_LINES, onOwnLine } from './lines.js'
import type { Row } from './merged-comments.js'
import { collectComments, findLayoutSlot, traceSlots, type CarriedComments } from './origins.js'
import { hasLayers, listRows } from './rows.js'
import { keepQuotes, reindent, scalarText, type Placement, type ValueText } from './scalars.js'
import type { SlotFinder } from './slot-finder.js'
import type { Slot } from './slot.js'
import { UntouchedTest } from './untouched.js'

/** The text that comes before a value on its line, with the slot and the layers of the value's row. */
interface Lead extends Pick<Row, 'slot' | 'layers' | 'comments'> {
  /** `key:`, an indicator, or nothing at the top of a document. */
  readonly text: string
  /** -1 at the top of a document. */
  readonly column: number
}

/** Copies each entry that is as it was written, and puts the others together from their parts. */
export class BlockWriter {
  readonly #comparer: UntouchedTest
  readonly #copier: Copier
  readonly #brackets: BracketWriter

  constructor(
    readonly finder: SlotFinder,
    readonly out: LineWriter,
    readonly indent: number,
    readonly order: KeyOrder,
  ) {
    this.#comparer = new UntouchedTest(order)
    this.#copier = new Copier(this.#comparer)
    this.#brackets = new BracketWriter(finder, this.#comparer, order)
  }

  /** Writes a value after its lead, with the comments of its slot and of the files that it fills. */
  value(node: Node, lead: Lead): void {
    const { finder, out } = this
    const { slot, layers } = lead
    const isKept = node.kind === 'tagged'
    if (isKept && node.isMarker) throw markerError(node)
    const content = isKept ? node.content : node
    const slots = traceSlots(finder, node, slot)
    const own = findLayoutSlot(finder, content, lead, slots)
    if (slot && slots[0] !== slot) slots.unshift(slot)
    const column = Math.max(lead.column, 0)
    const spot: Placement = { column: lead.column, step: lead.text.length === 1 ? 2 : this.indent }
    const remarks = collectComments(finder, slots, slot, own)
    remarks.comments.push(...(lead.comments ?? []))
    if (slot && slot.role !== 'root') out.addComments(column, slot.inner)

    if (content.kind === 'scalar')
      this.#line(
        node,
        scalarText(keepQuotes(content, slots.at(-1)), isKept, own, spot),
        lead,
        remarks,
      )
    else {
      let rows: readonly Row[] | undefined
      const allRows = (): readonly Row[] =>
        (rows ??= listRows(finder, content, this.order, slots, layers))
      const mayCopy = !layers && !hasLayers(content)
      let text: string | undefined
      if (own && !own.holdsBlock) {
        text =
          (mayCopy ? this.#brackets.copy(content, own) : undefined) ??
          this.#brackets.write(content, own, allRows())
        text &&= reindent(text, own, spot)
      }
      if (content.nodeCount === 1) text ??= content.kind === 'mapping' ? '{}' : '[]'

      if (text !== undefined) this.#line(node, { head: text }, lead, remarks)
      else {
        const inner = lead.text ? column + chooseStep(content, own, lead, spot) : 0
        this.#openBlock(node, own, lead, inner, remarks)
        const copy = own && mayCopy ? this.#copier.block(content, own, inner) : undefined
        if (own && copy) {
          out.addComments(inner, own === slot ? own.leading : fromFirstComment(own.leading))
          paste(out, copy)
        } else {
          this.#rows(allRows(), inner, slot)
          out.addComments(inner, own?.foot ?? NO_LINES)
        }
        out.addComments(inner, remarks.closings)
      }
    }
    if (slot) out.addComments(column, slot.below)
  }

  /** Writes a scalar or brackets. Only one comment fits at the end of the line. */
  #line({ tag }: Node, { head, body }: ValueText, lead: Lead, remarks: CarriedComments): void {
    const { out } = this
    const column = Math.max(lead.column, 0)
    const { comments, openings, closings } = remarks
    if (openings.length > 0 || comments.length > 1)
      out.addComments(column, [
        ...openings.filter(isComment),
        ...comments.slice(1).flatMap(onOwnLine),
      ])
    const value = withTag(tag, head)
    const line = lead.text ? lead.text + (value && readGap(lead.slot) + value) : value || 'null'
    out.add(column, line + (comments[0] ?? '') + (body ?? ''))
    if (body !== undefined) out.endsInBlock(column, head)
    out.addComments(column, closings)
  }

  /** Writes all that comes before the first entry of a block, which stands at `inner`. */
  #openBlock(
    { tag }: Node,
    own: Slot | undefined,
    lead: Lead,
    inner: number,
    { comments, openings }: CarriedComments,
  ): void {
    const { out } = this
    const column = Math.max(lead.column, 0)
    const isCompact =
      lead.text.length <= 1 && !tag && !(own && own === lead.slot && startsBelow(own))
    if (!isCompact)
      out.add(column, [lead.text, tag].filter(Boolean).join(' ') + (comments[0] ?? ''))
    else if (lead.text) out.begin(column, lead.text)
    out.addComments(inner, comments.slice(isCompact ? 0 : 1).flatMap(onOwnLine))
    out.addComments(inner, isCompact && lead.text ? openings.filter(isComment) : openings)
  }

  #rows(rows: readonly Row[], column: number, parent: Slot | undefined): void {
    const { out } = this
    for (const [index, row] of rows.entries()) {
      const { key, value, slot, layers, comments, before, above, after } = row
      if (index === 0 && !(slot && parent?.children[0] === (row.replaced ?? slot)))
        out.addComments(column, fromFirstComment([...before, ...above]))
      else if (before.length === 0) out.addComments(column, above)
      else {
        // A blank line that set the entry off now sets off what stands above it.
        const own = fromFirstComment(above)
        out.addComments(column, above.slice(0, above.length - own.length))
        out.addComments(column, before)
        out.addComments(column, own)
      }

      const copy = this.#copier.entry(row, column)
      if (copy) paste(out, copy)
      else {
        // A merged value stands under the base's key, as that is written.
        const name = key && this.#key(comments && isNode(slot?.key) ? slot.key : key, slot)
        if (key && name === undefined)
          this.value(key, { text: '?', column, slot: undefined, layers: undefined })
        this.value(value, { text: key ? `${name ?? ''}:` : '-', column, slot, layers, comments })
      }
      out.addComments(column, after)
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
      const { layout, start, afterIndicator } = slot
      const text = layout.text.slice(start, afterIndicator - 1)
      const isSimple = /^[^?!.:\s-]/.test(text) && !layout.hasDirectives && !slot.hasStrayColon
      if (isSimple && layout.mayCopy(start, afterIndicator)) return text
    }
    const name = implicitKey(key)
    // A tag alone would take the colon for its own.
    return name?.startsWith('!') && !name.includes(' ') ? `${name} ` : name
  }
}

/** The spaces that are written before a value, which may line it up with its neighbours. */
function readGap(slot: Slot | undefined): string {
  if (!slot || slot.isInBrackets) return ' '
  const { text } = slot.layout
  const spaces = countSpaces(text, slot.afterIndicator)
  return '#\n'.includes(text.charAt(slot.afterIndicator + spaces)) ? ' ' : ' '.repeat(spaces || 1)
}

/** Whether a block starts on a line below its dash, and not only because of an anchor. */
function startsBelow({ role, layout, afterIndicator, valueStart, comment }: Slot): boolean {
  if (role === 'root') return false
  return comment !== '' || /^ *\n/.test(layout.text.slice(afterIndicator, valueStart))
}

/**
 * How far to indent a block beneath its key or dash: as it was written, if it stood beneath the
 * same kind of parent.
 */
function chooseStep(
  node: MappingNode | SequenceNode,
  own: Slot | undefined,
  { text }: Lead,
  { step }: Placement,
): number {
  if (!own?.holdsBlock || own.value.kind !== node.kind) return step
  if (own.role !== (text.length > 1 ? 'pair' : 'item')) return step
  return Math.max(
    own.valueColumn - own.column,
    own.role === 'item' ? 2 : node.kind === 'mapping' ? 1 : 0,
  )
}
