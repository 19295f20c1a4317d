// Once Compose has filled in the variables, the last of the items with one name wins. So an item cannot
// take the place of an earlier one if an item between the two may turn out to have their name.
import { toNode, type Node } from '@yref/core'
import { openList, type Draft, type ListDraft } from '../../layers/draft.js'
import { hasVariable, mayBeEqual } from './variables.js'
import type { Adapter, Identity } from '../rule.js'

/** What becomes of an item whose successor goes to the end. It stays where the order of the list counts. */
export type Predecessor = 'stays' | 'goes'

interface NamedItem {
  readonly name: string
  readonly position: number
}

/** So that merging stays linear, no more items are compared with one. The end of the list is always safe. */
const MOST_RIVALS = 100

/** By a list's items, so that each is named once however many layers follow. */
const indexes = new WeakMap<ListDraft['items'], NameIndex>()

/** Joins two lists that have variables in their names, and leaves all others to the merge. */
export function keepingLastWord(identity: Identity, predecessor: Predecessor): Adapter {
  return (under, over) => {
    const list = openList(under)
    if (!list || over.kind !== 'sequence' || over.items.length === 0) return [under, over]
    const index = indexes.get(list.items) ?? new NameIndex(list.items, identity)
    indexes.set(list.items, index)
    if (!index.hasVariableName() && !over.items.some((item) => hasVariableName(item, identity)))
      return [list, over]
    // Only the merge can carry out a marker.
    if (over.items.some(holdsTag)) return [list, over]
    for (const item of over.items) index.add(item, predecessor)
    // The merge need not name the items again.
    list.index = { identity, positions: index.positions, length: list.items.length }
    return [list, toNode([], over)]
  }
}

/** The names of a list's items. It catches up with the items that were appended since it was last asked. */
class NameIndex {
  readonly positions = new Map<unknown, number>()
  readonly #items: ListDraft['items']
  readonly #identity: Identity
  readonly #named: NamedItem[] = []
  readonly #variable: NamedItem[] = []
  /** How many items, from the start, are known to have no variable in their names. */
  #fixedLength = 0
  #namedLength = 0

  constructor(items: ListDraft['items'], identity: Identity) {
    this.#items = items
    this.#identity = identity
  }

  hasVariableName(): boolean {
    for (; this.#fixedLength < this.#items.length; this.#fixedLength++)
      if (hasVariableName(this.#items[this.#fixedLength], this.#identity)) return true
    return false
  }

  /** Puts an item in the place of the one with its name, or at the end. */
  add(item: Node, predecessor: Predecessor): void {
    while (this.#namedLength < this.#items.length)
      this.#noteNext(nameItem(this.#items[this.#namedLength], this.#identity))
    const name = nameItem(item, this.#identity)
    const position = name === undefined ? undefined : this.positions.get(name)
    if (name !== undefined && position !== undefined && this.#items[position]) {
      if (!this.#hasLaterRival({ name, position })) {
        this.#items[position] = item
        return
      }
      if (predecessor === 'goes') this.#items[position] = undefined
    }
    this.#items.push(item)
    this.#noteNext(name)
  }

  #noteNext(name: string | undefined): void {
    const position = this.#namedLength++
    if (name === undefined) return
    this.positions.set(name, position)
    this.#named.push({ name, position })
    if (hasVariable(name)) this.#variable.push({ name, position })
  }

  #hasLaterRival({ name, position }: NamedItem): boolean {
    const candidates = hasVariable(name) ? this.#named : this.#variable
    const later = candidates.slice(-MOST_RIVALS).filter((each) => each.position > position)
    return later.length === MOST_RIVALS || later.some((each) => mayBeEqual(name, each.name))
  }
}

function nameItem(item: Draft | undefined, identity: Identity): string | undefined {
  const id = item && identity.name(item, [])?.id
  return typeof id === 'string' ? id : undefined
}

function hasVariableName(item: Draft | undefined, identity: Identity): boolean {
  if (item?.kind === 'scalar' && !item.text.includes('$')) return false
  return hasVariable(nameItem(item, identity) ?? '')
}

function holdsTag(item: Node): boolean {
  if (item.kind === 'mapping') return item.entries.some(({ value }) => holdsTag(value))
  return item.kind === 'tagged'
}
