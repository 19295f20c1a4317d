import { pastBlanks } from '../source/scan.js'
import { contentOf, headerOf, isBlockScalar, isLeftOut, lastLeafOf } from '../source/syntax.js'
import type { Node } from '../tree/nodes.js'
import { shifted } from './lines.js'
import type { Page } from './page.js'
import type { Row } from './parts.js'
import { endsSafely } from './scalars.js'
import type { Slot } from './slot.js'
import type { Comparer } from './untouched.js'

/** Text that is ready for a column. */
export interface Copy {
  readonly column: number
  readonly text: string
  /** The header of the block scalar that it ends in. */
  readonly header: string | undefined
}

/** What means something else at the start of a line. */
const ONLY_INDENTED = /(?:^|\n) *(?:---|\.\.\.|#!)/

/** Copies the text of entries and blocks in which nothing has changed. */
export class Copier {
  /** The entries that came last from each slot, since a merge brings the same ones again and again. */
  readonly #known = new Map<Slot, Copy & Pick<Row, 'key' | 'value'>>()

  constructor(readonly comparer: Comparer) {}

  /** A whole entry, with the comments at its end. */
  entry({ key, value, slot, layers }: Row, column: number): Copy | undefined {
    if (!slot || slot.isInBrackets || (layers && value !== slot.value)) return undefined
    const known = this.#known.get(slot)
    if (known?.column === column && known.key === key && known.value === value) return known
    if (!this.comparer.isUntouched(value, slot.value)) return undefined
    if (key && !this.comparer.isUntouched(key, slot.key)) return undefined
    // A colon without a key would be taken for that of a `?` above it.
    if (slot.hasStrayColon || (slot.key && isLeftOut(slot.key))) return undefined
    const copy = copyOf(slot, slot.start, slot.column, column)
    if (copy && slot.copies++ > 0) this.#known.set(slot, { ...copy, key, value })
    return copy
  }

  /** All the entries of the block that a slot holds, with the comments after them. */
  block(node: Node, slot: Slot, column: number): Copy | undefined {
    if (!slot.holdsBlock || !this.comparer.isUntouched(node, contentOf(slot.value)))
      return undefined
    if (node.kind === 'mapping' && slot.valueColumn <= slot.column) return undefined
    return copyOf(slot, slot.valueStart, slot.valueColumn, column)
  }
}

/** Puts a copy on a page. */
export function paste(page: Page, { column, text, header }: Copy): void {
  page.add(column, text)
  if (header !== undefined) page.endsInBlock(column, header)
}

function copyOf(slot: Slot, start: number, from: number, column: number): Copy | undefined {
  const { sheet, end } = slot
  if (!sheet.mayCopy(start, end)) return undefined
  // The reader lets a further pair follow some brackets on their line.
  if (sheet.text[pastBlanks(sheet.text, slot.afterValue)] === ':') return undefined
  const text = sheet.text.slice(start, end)
  if (sheet.hasDirectives && text.includes('!')) return undefined
  if (!sheet.isStrict && text.includes('\n')) return undefined
  if (column < from && ONLY_INDENTED.test(text)) return undefined
  // How far the key of `? : a` reaches depends on the lines after it.
  if (text.includes('?') && /(?:^|\s)\?[ \t]+:\s/.test(text)) return undefined
  const last = lastLeafOf(slot.value)
  if (isBlockScalar(last) && !endsSafely(last)) return undefined
  // A key without a value may be a block scalar too.
  if (isLeftOut(last) && /(?:^|\s)\?\s/.test(text) && /[|>]/.test(text)) return undefined
  const header = isBlockScalar(last) && end === slot.afterValue ? headerOf(last) : undefined
  return { column, text: shifted(text, column - from), header }
}
