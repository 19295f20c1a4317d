import { skip, SPACE } from '../source/scan.js'
import { stripTag } from '../source/syntax.js'
import { markerError } from '../tree/construct.js'
import type { Node } from '../tree/nodes.js'
import type { KeyOrder } from '../write/names.js'
import { implicitKey, withTag } from '../write/yaml-writer.js'
import { isComment } from './lines.js'
import type { Row } from './merged-comments.js'
import { findLayoutSlot, readClosing, readCommentsAbove, traceSlots } from './origins.js'
import { listRows } from './rows.js'
import { keepQuotes, scalarInBrackets } from './scalars.js'
import type { SlotFinder } from './slot-finder.js'
import type { Slot } from './slot.js'
import type { UntouchedTest } from './untouched.js'

/** Brackets that have to be written anew give way to a block beyond this many characters. */
const WIDEST = 80

/** Writes collections between brackets, or declines where that would lose a comment or a line break. */
export class BracketWriter {
  constructor(
    readonly finder: SlotFinder,
    readonly comparer: UntouchedTest,
    readonly order: KeyOrder,
  ) {}

  /** The text of the brackets that a slot holds, if nothing in them has changed. */
  copy(node: Node, own: Slot | undefined): string | undefined {
    if (!own || own.holdsBlock || own.holdsPair) return undefined
    if (!this.comparer.isUntouched(node, stripTag(own.value))) return undefined
    const { layout, valueStart, afterValue } = own
    return this.#mayCopy(own, valueStart, afterValue)
      ? layout.text.slice(valueStart, afterValue)
      : undefined
  }

  /** The text of a collection that is written at `own`. Further lines keep their old indentation. */
  write(node: Node, own: Slot | undefined, rows: readonly Row[]): string | undefined {
    if (rows.some(({ before, after }) => before.some(isComment) || after.some(isComment)))
      return undefined
    const filled = own && !own.holdsBlock && !own.holdsPair ? this.#fill(own, rows) : undefined
    return filled ?? this.#anew(node, own, rows)
  }

  /** Copies what stands between the values, if the rows are still those that are written. */
  #fill(own: Slot, rows: readonly Row[]): string | undefined {
    const { children, layout } = own
    if (rows.length !== children.length) return undefined
    let text = ''
    let cursor = own.valueStart
    for (const [index, row] of rows.entries()) {
      const { key, value } = row
      const slot = children[index]
      if (!slot || !fillsSlot(row, slot)) return undefined
      const isLayered = row.slot !== slot || row.comments !== undefined
      if (key && !isLayered && !this.comparer.isUntouched(key, slot.key)) return undefined
      const start = Math.min(skip(SPACE, layout.text, slot.afterIndicator), slot.afterValue)
      const isSame = this.comparer.isUntouched(value, slot.value)
      if (isSame && this.#mayCopy(own, start, slot.afterValue)) continue
      const written = slot.inner.length === 0 && start < slot.afterValue && this.#value(row)
      if (!written || !this.#mayCopy(own, cursor, start)) return undefined
      text += layout.text.slice(cursor, start) + written
      cursor = slot.afterValue
    }
    if (!this.#mayCopy(own, cursor, own.afterValue)) return undefined
    return text + layout.text.slice(cursor, own.afterValue)
  }

  #anew(node: Node, own: Slot | undefined, rows: readonly Row[]): string | undefined {
    // An item takes a character, a comma and a space, and a pair three more.
    if (rows.length * (node.kind === 'mapping' ? 6 : 3) > WIDEST) return undefined
    if (node.textLength > WIDEST || own?.foot.some(isComment)) return undefined
    const texts: string[] = []
    let width = 0
    for (const row of rows) {
      const { key, slot, above, comments } = row
      if (comments?.length) return undefined
      if (above.some(isComment) || slot?.comment || slot?.inner.length || slot?.below.length)
        return undefined
      const name = key && this.#key(key)
      const value = key && name === undefined ? undefined : this.#value(row)
      if (value === undefined || value.includes('\n')) return undefined
      const text = name === undefined ? value : `${name}: ${value}`
      width += text.length + 2
      if (width > WIDEST) return undefined
      texts.push(text)
    }
    const pad = texts.length > 0 && own && !own.holdsBlock && isPadded(own) ? ' ' : ''
    const inside = pad + texts.join(', ') + pad
    return node.kind === 'mapping' ? `{${inside}}` : `[${inside}]`
  }

  #key(key: Node): string | undefined {
    const text = implicitKey(key)
    if (key.kind !== 'scalar' || text === undefined || key.value === '<<') return text
    const name = scalarInBrackets(key, false, undefined)
    return name && withTag(key.tag, name)
  }

  #value(row: Row): string | undefined {
    const { value, slot, layers } = row
    const { finder } = this
    const isKept = value.kind === 'tagged'
    if (isKept && value.isMarker) throw markerError(value)
    const slots = traceSlots(finder, value, slot)
    for (const root of slots.filter(({ role }) => role === 'root'))
      if ([...readCommentsAbove(finder, root), ...readClosing(finder, root)].some(isComment))
        return undefined
    const content = isKept ? value.content : value
    const own = findLayoutSlot(finder, content, row, slots)
    const text =
      content.kind === 'scalar'
        ? scalarInBrackets(keepQuotes(content, slots.at(-1)), isKept, own)
        : ((layers ? undefined : this.copy(content, own)) ??
          this.write(content, own, listRows(finder, content, this.order, slots, layers)))
    // The lines of brackets from elsewhere would have another indentation.
    if (text === undefined || (own !== slot && text.includes('\n'))) return undefined
    return withTag(value.tag, text)
  }

  #mayCopy({ layout }: Slot, start: number, end: number): boolean {
    if (layout.hasDirectives && layout.text.slice(start, end).includes('!')) return false
    return layout.mayCopy(start, end)
  }
}

/** Whether a row can be written in a slot's place, among the comments that stand around that. */
function fillsSlot({ slot, replaced, above, comments = [] }: Row, place: Slot): boolean {
  if (slot === place) return above === place.above && comments.length === 0
  if (replaced !== place || place.comment) return false
  return !slot || !(slot.comment || [...slot.above, ...slot.inner, ...slot.below].some(isComment))
}

function isPadded({ layout, valueStart }: Slot): boolean {
  return layout.text.startsWith('{ ', valueStart) || layout.text.startsWith('[ ', valueStart)
}
