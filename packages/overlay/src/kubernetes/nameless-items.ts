// In an object that it patches, Kustomize drops the other items of a list that merges if one lacks its
// name. It does so whether or not the patch has that list.
import { toNode, YrefError, type Node, type SequenceNode } from '@yref/core'
import { getWrittenNode, type Draft } from '../layers/draft.js'
import { isPending } from '../pending.js'
import { findInDraft } from '../rules/identities.js'
import { readField } from './objects.js'

/**
 * What becomes of a list that is one mapping with no name. Kustomize lets that through without looking
 * into it, unless it is empty. Any other list gives nothing.
 */
export function keepLoneNamelessItem(list: SequenceNode, key: string): Node | undefined {
  const [item] = list.items
  if (list.items.length !== 1 || item?.kind !== 'mapping' || !isNameless(item, key))
    return undefined
  return item.entries.length === 0 ? toNode([], list) : list
}

/** Refuses the first item that has no name under its list's merge key. */
export function refuseNamelessItems(items: readonly Draft[], key: string): void {
  const item = items.find((each) => isNameless(each, key))
  if (!item) return
  throw new YrefError('bad-merge', `cannot merge by "${key}": this item has no "${key}"`, {
    at: getWrittenNode(item),
    help: 'every item, of the patch and of its object, needs the key: Kustomize would drop the others',
  })
}

function isNameless(item: Draft, key: string): boolean {
  if (readField(item, key) !== undefined) return false
  // A value that waits for the finished document may yet be a name, or have one.
  const name = findInDraft(item, [key]) ?? getWrittenNode(item)
  return !isPending(name)
}
