import { spellField, YrefError, type Node } from '@yref/core'
import type { Draft } from '../layers/draft.js'
import { formatPlace } from '../nodes.js'
import { readField } from './objects.js'

/** What tells an item from the others of a built-in list. It has nothing if that is not known yet. */
export function nameItem(item: Draft, mergeKeys: readonly string[]): string | undefined {
  const [first, second] = mergeKeys
  if (first === undefined) return item.kind === 'scalar' ? spellField(item) : undefined
  const name = readField(item, first)
  if (name === undefined || second === undefined) return name
  return JSON.stringify([name, readField(item, second)])
}

/** The items of a built-in list by their names. Of two with one name, the later is taken. */
export function indexItems<Item extends Draft>(
  items: readonly Item[],
  mergeKeys: readonly string[],
): Map<string | Item, Item> {
  const index = new Map<string | Item, Item>()
  for (const item of items) index.set(nameItem(item, mergeKeys) ?? item, item)
  return index
}

/** Leaves one item of each name, as Kustomize does: the last, in the place of the first. */
export function dropRepeatedItems(items: readonly Node[], mergeKeys: readonly string[]): Node[] {
  return [...indexItems(items, mergeKeys).values()]
}

/** Refuses the second item of a name. */
export function refuseRepeatedItems(items: readonly Node[], mergeKeys: readonly string[]): void {
  const seen = new Map<string, Node>()
  for (const item of items) {
    const name = nameItem(item, mergeKeys)
    if (name === undefined) continue
    const twin = seen.get(name)
    seen.set(name, item)
    if (!twin) continue
    const label = mergeKeys.join(', ')
    const message = `cannot merge by "${label}": the item at ${formatPlace(twin)} has the same one`
    throw new YrefError('bad-merge', message, {
      at: item,
      help: 'make one item of the two, since Kustomize would lose a part of what is written',
    })
  }
}
