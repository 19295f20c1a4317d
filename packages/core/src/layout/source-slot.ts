import type { Place, Source, SourceNode } from '../source/source.js'
import { SlotFinder } from './slot-finder.js'

/** The stretch of a source that holds one pair, one item or a document's root. Its numbers are offsets and columns from 0. */
export interface SourceSlot {
  /** What it holds. */
  readonly role: 'pair' | 'item' | 'root'
  /** The key of a pair. */
  readonly key: SourceNode | undefined
  /** The value, the item or the root, with its tag. */
  readonly value: SourceNode
  /** The slot whose value holds it. */
  readonly parent: SourceSlot | undefined
  /** The slots of its value. */
  readonly children: readonly SourceSlot[]
  /** Whether it stands between `[…]` or `{…}`, at any depth. */
  readonly isInBrackets: boolean
  /** Whether its value is a collection that is laid out by indentation. */
  readonly holdsBlock: boolean
  /** The column of its key or dash. For a root it is -1, and in brackets that of the block around them. */
  readonly column: number
  /** Where the comment lines start that touch it from above and speak of it, or else its `start`. */
  readonly commentStart: number
  /** Where its key or its dash starts. */
  readonly start: number
  /** Just past its `:`, its `-` or its `---`. */
  readonly afterIndicator: number
  /** Where its value starts, after any tag and anchor. */
  readonly valueStart: number
  /** Just past its value. */
  readonly afterValue: number
  /** Where it ends. Outside brackets, that takes in the rest of its line, and the comments below that are indented further. */
  readonly end: number
}

const finders = new WeakMap<Source, SlotFinder>()

/**
 * The slot that has a node for its value, for a program that edits the text. The node may be written
 * or resolved. One that a tag made has no slot.
 */
export function findSlot(node: Place & Pick<SourceNode, 'kind'>): SourceSlot | undefined {
  return getFinder(node.source).findValueSlot(node)
}

/** The slot that has a node for its key. */
export function findKeySlot(key: Place & Pick<SourceNode, 'kind'>): SourceSlot | undefined {
  return getFinder(key.source).findKeySlot(key)
}

function getFinder(source: Source): SlotFinder {
  const finder = finders.get(source) ?? new SlotFinder(new Set([source]), '', true)
  finders.set(source, finder)
  return finder
}
