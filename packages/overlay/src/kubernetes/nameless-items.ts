// In an object that it patches, Kustomize drops the other items of a list that merges if one lacks its
// name. It does so whether or not the patch has that list.
import { YrefError, type SequenceNode } from '@yref/core'
import { getWrittenNode, type Draft } from '../layers/draft.js'
import { isPending } from '../pending.js'
import { findInDraft } from '../rules/identities.js'
import { readField } from './objects.js'

/** Whether a list is one mapping with no name. Kustomize lets that through, and does not look into it. */
export function isLoneNamelessItem({ items }: SequenceNode, key: string): boolean {
  const [item] = items
  return items.length === 1 && item?.kind === 'mapping' && isNameless(item, key)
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
  // A value that waits for the finished document may yet be a name, or have one.
  const name = findInDraft(item, [key]) ?? getWrittenNode(item)
  return !isPending(name) && readField(item, key) === undefined
}
