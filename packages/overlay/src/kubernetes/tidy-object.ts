// Kustomize walks all of an object that it patches, and so changes parts that the patch does not name.
import type { MappingNode, Node, SequenceNode } from '@yref/core'
import { ListDraft, MappingDraft, type Draft } from '../layers/draft.js'
import { identifyKey } from '../layers/keys.js'
import { isLeftOut } from '../nodes.js'
import type { RuleWalk } from '../rules/rule-walk.js'
import { discardsValue, readDirective } from './directives.js'
import { keepLoneNamelessItem, refuseNamelessItems } from './nameless-items.js'
import { getMergeKeys } from './objects.js'
import { dropRepeatedItems, indexItems, nameItem, refuseRepeatedItems } from './repeated-items.js'
import { refuseAmbiguousItems, refuseShadowedItems } from './two-key-lists.js'

/**
 * A part of an object as its first patch finds it: without keys that have no value, and without repeated
 * items. A part that has neither is given back as it is.
 *
 * @param patch - The same part of that patch, if it has one.
 */
export function tidyObject(node: Node, patch: Node | undefined, walk: RuleWalk): Draft {
  if (node.kind !== 'mapping' && node.kind !== 'sequence') return node
  if (patch && discardsValue(patch)) return node
  return node.kind === 'mapping' ? tidyMapping(node, patch, walk) : tidyList(node, patch, walk)
}

function tidyMapping(node: MappingNode, patch: Node | undefined, walk: RuleWalk): Draft {
  let draft: MappingDraft | undefined
  for (const entry of node.entries) {
    const { key, value } = entry
    if (key.kind !== 'scalar' || (value.kind === 'scalar' && !isLeftOut(value))) continue
    const part = patch?.kind === 'mapping' ? patch.get(key) : undefined
    const tidied = tidyObject(value, part, walk.enter(key.text))
    // A key that the patch fills in keeps its place. Kustomize keeps a `null` that is spelled out.
    const isDropped = !part && isLeftOut(value)
    if (tidied === value && !isDropped) continue
    draft ??= MappingDraft.open(node)
    if (isDropped) draft.pairs.delete(identifyKey(key))
    else draft.pairs.set(identifyKey(key), { entry, draft: tidied, earlier: undefined })
  }
  return draft ?? node
}

function tidyList(node: SequenceNode, patch: Node | undefined, walk: RuleWalk): Draft {
  const mergeKeys = getMergeKeys(walk.rule)
  if (!mergeKeys) return node
  const [key] = mergeKeys
  const lone = key === undefined ? undefined : keepLoneNamelessItem(node, key)
  if (lone) return lone

  const patchItems = patch?.kind === 'sequence' ? patch.items : []
  const parts = indexItems(patchItems, mergeKeys)
  if (key !== undefined) refuseNamelessItems(node.items, key)
  refuseShadowedItems(node.items, mergeKeys)

  const untidy: Node[] = []
  const list = new ListDraft(node)
  const changing: Node[] = []
  for (const item of dropRepeatedItems(node.items, mergeKeys)) {
    const part = parts.get(nameItem(item, mergeKeys) ?? item)
    const tidied = tidyObject(item, part, walk.enter())
    list.items.push(tidied)
    if (tidied !== item) untidy.push(item)
    if (tidied !== item || (part && readDirective(part) !== 'delete')) changing.push(item)
  }
  refuseAmbiguousItems(untidy, [...node.items, ...patchItems], mergeKeys)
  if (list.items.length < node.items.length) refuseLostTwins(node.items, changing, mergeKeys)
  return node.items.every((item, index) => item === list.items[index]) ? node : list
}

/** Of two items with one name, Kustomize changes the first and keeps the last. Two ports are never one. */
function refuseLostTwins(
  items: readonly Node[],
  changing: readonly Node[],
  mergeKeys: readonly string[],
): void {
  if (mergeKeys.length === 0) return
  const names = indexItems(mergeKeys.length > 1 ? items : changing, mergeKeys)
  const atRisk = items.filter((item) => names.has(nameItem(item, mergeKeys) ?? item))
  refuseRepeatedItems(atRisk, mergeKeys)
}
