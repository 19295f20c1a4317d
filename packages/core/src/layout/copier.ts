import { skipBlanks } from '../source/scan.js'
import {
  findLastLeaf,
  isBlockScalar,
  isLeftOut,
  readBlockHeader,
  stripTag,
} from '../source/syntax.js'
import type { Node } from '../tree/nodes.js'
import type { LineWriter } from './line-writer.js'
import { shiftLines } from './lines.js'
import type { Row } from './merged-comments.js'
import { endsSafely } from './scalars.js'
import type { Slot } from './slot.js'
import type { UntouchedTest } from './untouched.js'

/** Text that is copied from a file, with its later lines indented for a new column. */
export interface Copy {
  readonly column: number
  readonly text: string
  /** The header of the block scalar that it ends in. */
  readonly header: string | undefined
}

/**
 * `---`, `...` and `#!`, which are text when indented, but would be markers or directives in column
 * 0.
 */
const ONLY_INDENTED = /(?:^|\n) *(?:---|\.\.\.|#!)/

/** Copies the text of entries and blocks in which nothing has changed. */
export class Copier {
  /** The last copy of each slot, since a merge brings the same entries again and again. */
  readonly #known = new Map<Slot, Copy & Pick<Row, 'key' | 'value'>>()

  constructor(readonly comparer: UntouchedTest) {}

  /** A whole entry, with the comments at its end. */
  entry({ key, value, slot, layers }: Row, column: number): Copy | undefined {
    if (!slot || slot.isInBrackets || (layers && value !== slot.value)) return undefined
    const known = this.#known.get(slot)
    if (known?.column === column && known.key === key && known.value === value) return known
    if (!this.comparer.isUntouched(value, slot.value)) return undefined
    if (key && !this.comparer.isUntouched(key, slot.key)) return undefined
    // A colon without a key would be taken for that of a `?` above it.
    if (slot.hasStrayColon || (slot.key && isLeftOut(slot.key))) return undefined
    const copy = copyText(slot, slot.start, slot.column, column)
    if (copy && slot.copies++ > 0) this.#known.set(slot, { ...copy, key, value })
    return copy
  }

  /** All the entries of the block that a slot holds, with the comments after them. */
  block(node: Node, slot: Slot, column: number): Copy | undefined {
    if (!slot.holdsBlock || !this.comparer.isUntouched(node, stripTag(slot.value))) return undefined
    if (node.kind === 'mapping' && slot.valueColumn <= slot.column) return undefined
    return copyText(slot, slot.valueStart, slot.valueColumn, column)
  }
}

/** Writes a copy, and notes if it ends in a block scalar. */
export function paste(out: LineWriter, { column, text, header }: Copy): void {
  out.add(column, text)
  if (header !== undefined) out.endsInBlock(column, header)
}

function copyText(slot: Slot, start: number, from: number, column: number): Copy | undefined {
  const { layout, end } = slot
  if (!layout.mayCopy(start, end)) return undefined
  // The reader lets a further pair follow some brackets on their line.
  if (layout.text[skipBlanks(layout.text, slot.afterValue)] === ':') return undefined
  const text = layout.text.slice(start, end)
  if (layout.hasDirectives && text.includes('!')) return undefined
  if (!layout.isStrict && text.includes('\n')) return undefined
  if (column < from && ONLY_INDENTED.test(text)) return undefined
  // How far the key of `? : a` reaches depends on the lines after it.
  if (text.includes('?') && /(?:^|\s)\?[ \t]+:\s/.test(text)) return undefined
  const last = findLastLeaf(slot.value)
  if (isBlockScalar(last) && !endsSafely(last)) return undefined
  // A key without a value may be a block scalar too.
  if (isLeftOut(last) && /(?:^|\s)\?\s/.test(text) && /[|>]/.test(text)) return undefined
  const header = isBlockScalar(last) && end === slot.afterValue ? readBlockHeader(last) : undefined
  return { column, text: shiftLines(text, column - from), header }
}
