// Finds the pair or the item of a file that a resolved one comes from.
import {
  findWritten,
  type Node,
  type Place,
  type SourceNode,
  type Use,
  type WrittenNode,
} from '@yref/core'
import { isSamePlace } from './places.js'

/** A pair or an item, as a file has it. */
export interface WrittenEntry {
  /** Its value, or the item. */
  readonly value: WrittenNode
  /** Its mapping or list. */
  readonly holder: WrittenNode
  readonly index: number
}

/** The pair that a key is written in. */
export function findWrittenPair(key: Place): WrittenEntry | undefined {
  for (const { node, parent, isInBrackets } of findWritten(key)) {
    const index =
      parent?.kind === 'mapping' ? parent.entries.findIndex((entry) => entry.key === node) : -1
    const value = parent?.kind === 'mapping' ? parent.entries[index]?.value : undefined
    const holder = parent && describeWritten(parent)
    if (value && holder)
      return { value: { node: value, parent, key: node, isInBrackets }, holder, index }
  }
  return undefined
}

/** The item that spells a node, or else the one whose tag or alias gave it. */
export function findWrittenItem(item: Node, uses: readonly Use[]): WrittenEntry | undefined {
  const carriers = uses.flatMap((use) =>
    use.kind === 'value' && use.by && isSamePlace(use.node, item) ? use.by : [],
  )
  return [item, ...carriers].flatMap((place) => listWrittenItems(place))[0]
}

/** The items that start at a place, the innermost first. */
function listWrittenItems(place: Place): WrittenEntry[] {
  return findWritten(place)
    .reverse()
    .flatMap((value) => {
      const { node, parent } = value
      const index = parent?.kind === 'sequence' ? parent.items.indexOf(node) : -1
      const holder = parent && describeWritten(parent)
      return holder && index >= 0 ? { value, holder, index } : []
    })
}

/** A node of a source, with what stands around it. */
export function describeWritten(node: SourceNode): WrittenNode | undefined {
  return findWritten(node).find((each) => each.node === node)
}
