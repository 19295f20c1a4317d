import { markerError } from '../tree/construct.js'
import type { MappingNode, Node, SequenceNode } from '../tree/nodes.js'
import type { KeyOrder } from '../write/names.js'
import { implicitKey, withTag } from '../write/yaml-writer.js'
import { BracketWriter } from './brackets.js'
import { fromFirstComment, isComment, onOwnLine, shifted, spacesAt } from './lines.js'
import { closingOf, commentOf, openingOf, slotsAlong } from './origins.js'
import type { Outline } from './outline.js'
import type { Page } from './page.js'
import type { Row } from './parts.js'
import { rowsOf } from './rows.js'
import { endsSafely, moved, scalarText, type Spot, type Text } from './scalars.js'
import type { Slot } from './slot.js'
import { Comparer } from './untouched.js'
import { headerOf, isBlockScalar, isLeftOut, lastLeafOf } from './written.js'

/** What a value follows, and what its row knows of it. */
interface Lead extends Pick<Row, 'slot' | 'layers'> {
  /** `key:`, an indicator, or nothing at the top of a document. */
  readonly text: string
  /** -1 at the top of a document. */
  readonly column: number
}

/** What means something else at the start of a line. */
const ONLY_INDENTED = /(?:^|\n) *(?:---|\.\.\.|#!)/

/** Copies each entry that is as it was written, and puts the others together from their parts. */
export class BlockWriter {
  readonly #comparer: Comparer
  readonly #brackets: BracketWriter

  constructor(
    readonly outline: Outline,
    readonly page: Page,
    readonly indent: number,
    readonly order: KeyOrder,
  ) {
    this.#comparer = new Comparer(order)
    this.#brackets = new BracketWriter(outline, this.#comparer, order)
  }

  /** Writes a value after its lead, with the comments of its slot and of the files that it fills. */
  value(node: Node, lead: Lead): void {
    const { outline, page } = this
    const { slot, layers } = lead
    const isKept = node.kind === 'tagged'
    if (isKept && node.isMarker) throw markerError(node)
    const content = isKept ? node.content : node
    const along = slotsAlong(outline, node)
    const own = outline.slotOfValue(content)
    const roots = along.filter((each) => each.role === 'root' && each !== slot)
    const taken = slot ? [slot, ...along] : along
    const column = Math.max(lead.column, 0)
    const isAfterKey = lead.text.length > 1
    const spot: Spot = { column: lead.column, step: isAfterKey || !lead.text ? this.indent : 2 }

    let text: Text | undefined
    if (content.kind === 'scalar') text = scalarText(content, isKept, own, spot)
    else if (own ? !own.holdsBlock : content.nodeCount === 1) {
      const head = this.#brackets.write(content, own, taken, layers)
      if (head !== undefined) text = { head: own ? moved(head, own, spot) : head }
    }
    if (content.kind !== 'scalar' && content.nodeCount === 1)
      text ??= { head: content.kind === 'mapping' ? '{}' : '[]' }

    const comments = (slot ? [slot, ...roots] : roots).map(commentOf).filter(Boolean)
    const openings = roots.flatMap((root) => openingOf(outline, root))
    const closings = roots.toReversed().flatMap((root) => closingOf(outline, root))
    // The comments after a tag's argument, or after the entries of the block itself.
    const feet = [...new Set(taken.toReversed())]
      .filter((each) => (each === own ? !text || own.holdsBlock : each.holdsBlock))
      .flatMap(({ foot }) => foot)
    if (slot && slot.role !== 'root') page.remark(column, slot.inner)

    if (text) {
      const [comment = '', ...others] = comments
      page.remark(column, [...openings.filter(isComment), ...others.flatMap(onOwnLine)])
      const value = withTag(node.tag, text.head)
      const line = lead.text ? lead.text + (value && gapOf(slot) + value) : value || 'null'
      page.add(column, line + comment + (text.body ?? ''))
      if (text.body !== undefined) page.endsInBlock(column, text.head)
      page.remark(column, [...feet, ...closings])
    } else if (content.kind !== 'scalar') {
      const inner = lead.text ? column + stepOf(content, own, lead, spot) : 0
      const isCompact = !isAfterKey && !node.tag && !(own && own === slot && startsBelow(own))
      const [comment = '', ...others] = isCompact ? ['', ...comments] : comments
      if (!isCompact) page.add(column, [lead.text, node.tag].filter(Boolean).join(' ') + comment)
      else if (lead.text) page.begin(column, lead.text)
      const isHoisted = isCompact && lead.text !== ''
      page.remark(inner, others.flatMap(onOwnLine))
      page.remark(inner, isHoisted ? openings.filter(isComment) : openings)
      this.#rows(rowsOf(outline, content, this.order, taken, layers), inner, slot)
      page.remark(inner, [...feet, ...closings])
    }
    if (slot) page.remark(column, slot.below)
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

      if (!this.#splice(row, column)) {
        const name = key && this.#key(key, slot)
        if (key && name === undefined)
          this.value(key, { text: '?', column, slot: undefined, layers: undefined })
        this.value(value, { text: key ? `${name ?? ''}:` : '-', column, slot, layers })
      }
      page.remark(column, after)
    }
  }

  /** Copies a whole entry, if nothing in it has changed. */
  #splice({ key, value, slot, layers }: Row, column: number): boolean {
    if (!slot || slot.isInBrackets || !slot.sheet.mayCopy(slot.start, slot.end)) return false
    if (key && !this.#comparer.isUntouched(key, slot.key)) return false
    if (!this.#comparer.isUntouched(value, slot.value)) return false
    if (layers && value.kind !== 'scalar' && value !== slot.value && !value.via) return false
    const { sheet } = slot
    const text = sheet.text.slice(slot.start, slot.end)
    if (sheet.hasDirectives && text.includes('!')) return false
    if (!sheet.isStrict && text.includes('\n')) return false
    if (column < slot.column && ONLY_INDENTED.test(text)) return false
    const last = lastLeafOf(slot.value)
    if (isBlockScalar(last) && !endsSafely(last)) return false
    // A key without a value may be a block scalar too.
    if (isLeftOut(last) && /\?\s[^]*[|>]/.test(text)) return false

    this.page.add(column, shifted(text, column - slot.column))
    if (isBlockScalar(last) && slot.end === slot.afterValue)
      this.page.endsInBlock(column, headerOf(last))
    return true
  }

  /** A key for before a colon, if it needs no `?`. */
  #key(key: Node, slot: Slot | undefined): string | undefined {
    if (slot?.key && !slot.isInBrackets && this.#comparer.isUntouched(key, slot.key)) {
      const { sheet, start, afterIndicator } = slot
      const text = sheet.text.slice(start, afterIndicator - 1)
      const isSimple = /^[^?!.-]/.test(text) && !sheet.hasDirectives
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
  const [first] = own?.holdsBlock && own.value.kind === node.kind ? own.children : []
  if (!own || !first || own.role !== (text.length > 1 ? 'pair' : 'item')) return step
  return Math.max(first.column - own.column, own.role === 'item' ? 2 : 0)
}
