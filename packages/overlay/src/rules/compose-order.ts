// Once Compose has filled in the variables, the last of the items with one name wins. So an item cannot
// take the place of an earlier one if an item between the two may turn out to have their name.
import { toNode, type Node } from '@yref/core'
import { ListDraft, type Draft } from '../layers/draft.js'
import { hasVariable, mayBeEqual } from './compose-variables.js'
import type { Adapter, Identity } from './rule.js'

/** What becomes of an item whose successor goes to the end. It stays where the order of the list counts. */
export type Predecessor = 'stays' | 'goes'

interface NamedItem {
  readonly name: string
  readonly position: number
}

/** So that merging stays linear, no more items are compared with one. The end of the list is always safe. */
const MOST_RIVALS = 100

/** The lists that have no variable in any name, so that each layer need not search them again. */
const listsOfFixedNames = new WeakSet<Draft>()

/** Joins two lists that have variables in their names, and leaves all others to the merge. */
export function keepingLastWord(identity: Identity, predecessor: Predecessor): Adapter {
  const nameItem = (item: Draft | undefined): string | undefined => {
    const id = item && identity.name(item, [])?.id
    return typeof id === 'string' ? id : undefined
  }
  const hasVariableName = (item: Draft | undefined): boolean =>
    mayHoldVariable(item) && hasVariable(nameItem(item) ?? '')

  return (under, over) => {
    const list = under.kind === 'sequence' ? new ListDraft(under, under.items) : under
    if (list.kind !== 'open list' || over.kind !== 'sequence') return [under, over]
    const wasFixed = listsOfFixedNames.has(list) || !list.items.some(hasVariableName)
    if (wasFixed && !over.items.some(hasVariableName)) {
      listsOfFixedNames.add(list)
      return [list, over]
    }
    listsOfFixedNames.delete(list)
    // Only the merge can carry out a marker.
    if (over.items.some(holdsTag)) return [list, over]
    return [joinItems(list, over.items, nameItem, predecessor), toNode([], over)]
  }
}

/** A quick test that spares most items from being named. */
function mayHoldVariable(item: Draft | undefined): boolean {
  return item?.kind !== 'scalar' || item.text.includes('$')
}

function holdsTag(item: Node): boolean {
  if (item.kind === 'mapping') return item.entries.some(({ value }) => holdsTag(value))
  return item.kind === 'tagged'
}

function joinItems(
  list: ListDraft,
  given: readonly Node[],
  nameItem: (item: Draft | undefined) => string | undefined,
  predecessor: Predecessor,
): ListDraft {
  const joined = new ListDraft(list.at)
  const positions = new Map<string | undefined, number>()
  const named: NamedItem[] = []
  const variable: NamedItem[] = []
  const append = (item: Draft | undefined, name: string | undefined): void => {
    const position = joined.items.push(item) - 1
    if (name === undefined) return
    positions.set(name, position)
    named.push({ name, position })
    if (hasVariable(name)) variable.push({ name, position })
  }

  for (const item of list.items) append(item, nameItem(item))
  for (const item of given) {
    const name = nameItem(item)
    const position = positions.get(name)
    if (name === undefined || position === undefined) append(item, name)
    else if (!hasLaterRival({ name, position }, hasVariable(name) ? named : variable))
      joined.items[position] = item
    else {
      if (predecessor === 'goes') joined.items[position] = undefined
      append(item, name)
    }
  }
  return joined
}

function hasLaterRival({ name, position }: NamedItem, candidates: readonly NamedItem[]): boolean {
  const later = candidates.slice(-MOST_RIVALS).filter((each) => each.position > position)
  return later.length === MOST_RIVALS || later.some((each) => mayBeEqual(name, each.name))
}
