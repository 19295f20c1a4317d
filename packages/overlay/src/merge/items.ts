import {
  guessName,
  isSecret,
  spellField,
  YrefError,
  type Details,
  type Node,
  type TaggedNode,
} from '@yref/core'
import { formatPlace, isMarker } from '../nodes.js'
import type { Identity, ItemRule } from '../rules/rule.js'
import type { RuleWalk } from '../rules/rule-walk.js'
import { getWrittenNode, listDraftItems, type Draft, type ListDraft } from '../layers/draft.js'

/** What a merge of items needs of the merge around it. */
interface Merging {
  readonly faults: YrefError[]
  lay(under: Draft | undefined, over: Node, walk: RuleWalk): Draft
  warnOfIdleRemoval(message: string, details: Details): void
}

/** Joins a layer's items to a list. Every marker and rule for lists comes here. */
export function mergeItems(
  list: ListDraft,
  given: readonly Node[],
  { identity, goesFirst }: ItemRule,
  walk: RuleWalk,
  merging: Merging,
): void {
  const { faults } = merging
  const isByKey = identity?.onMatch === 'merge'
  const items = isByKey ? given : removeValues(list, given, merging)
  const mayMove =
    !identity?.pinsOrder ||
    ![...(listDraftItems(list) ?? []), ...items].some((item) => identity.pinsOrder?.(item))
  const seen = new Map<unknown, Node>()
  const front = new Set<number>()
  // The items beneath need their keys even if the layer has no item.
  if (identity) indexItems(list, identity, faults)
  for (const item of items) {
    const positions = identity && indexItems(list, identity, faults)
    const name = identity?.name(
      isMarker(item, '!remove', '!override') ? item.content : item,
      faults,
    )
    const position = name && positions?.get(name.id)
    const twin = isByKey && name && seen.get(name.id)
    if (name) seen.set(name.id, name.at)
    if (isByKey && !name) continue
    if (twin && name) faults.push(repeated(identity.label, name.at, twin))
    else if (name && identity && isMarker(item, '!remove')) {
      if (position === undefined) warnOfNoMatch(list, identity, name.at, merging)
      else list.items[position] = undefined
      positions?.delete(name.id)
    } else if (position === undefined)
      front.add(list.items.push(merging.lay(undefined, item, walk)) - 1)
    else {
      if (identity?.onMatch !== 'keep')
        list.items[position] = merging.lay(isByKey ? list.items[position] : undefined, item, walk)
      if (mayMove) front.add(position)
    }
  }
  if (!goesFirst) return
  list.items = [
    ...[...front].map((position) => list.items[position]),
    ...list.items.filter((_, position) => !front.has(position)),
  ]
  list.index = undefined
}

/** Carries out each `!remove VALUE` among some items, and gives the others. */
function removeValues(list: ListDraft, items: readonly Node[], merging: Merging): readonly Node[] {
  const isRemoval = (item: Node): item is TaggedNode =>
    isMarker(item, '!remove') && item.content.kind === 'scalar' && item.content.text !== ''
  const removals = items.filter(isRemoval)
  if (removals.length === 0) return items
  const texts = list.items.map((item) => (item?.kind === 'scalar' ? spellField(item) : undefined))
  const [present, unwanted] = [
    new Set(texts),
    new Set(removals.map(({ content }) => spellField(content))),
  ]
  for (const { content } of removals) {
    const text = spellField(content) ?? ''
    if (present.has(text)) continue
    const names = list.items.flatMap((item) =>
      item?.kind === 'scalar' && !isSecret(item) ? item.text : [],
    )
    merging.warnOfIdleRemoval(`there is no item "${text}" to remove`, {
      at: content,
      ...guessName(text, names),
    })
  }
  list.items = list.items.filter((_, index) => !unwanted.has(texts[index]))
  list.index = undefined
  return items.filter((item) => !isRemoval(item))
}

/** Where each item of a list stands, by its name. The index is kept, so each item is named once. */
function indexItems(
  list: ListDraft,
  identity: Identity,
  faults: YrefError[],
): Map<unknown, number> {
  const index =
    list.index?.identity === identity
      ? list.index
      : { identity, positions: new Map<unknown, number>(), length: 0 }
  for (; index.length < list.items.length; index.length++) {
    const item = list.items[index.length]
    const name = item && identity.name(item, faults)
    if (!name) continue
    const twin = list.items[index.positions.get(name.id) ?? -1]
    if (twin && identity.onMatch === 'merge')
      faults.push(repeated(identity.label, name.at, getWrittenNode(twin)))
    else index.positions.set(name.id, index.length)
  }
  list.index = index
  return index.positions
}

function repeated(label: string, name: Node, twin: Node): YrefError {
  const message = `cannot merge by "${label}": the item at ${formatPlace(twin)} has the same one`
  return new YrefError('bad-merge', message, {
    at: name,
    help: 'choose a key that tells the items apart',
  })
}

function warnOfNoMatch(list: ListDraft, identity: Identity, name: Node, merging: Merging): void {
  const show = (node: Node | undefined): string | undefined =>
    node?.kind === 'scalar' && !isSecret(node) ? node.text : undefined
  const names = (listDraftItems(list) ?? []).flatMap(
    (item) => show(identity.name(item, [])?.at) ?? [],
  )
  const text = show(name)
  merging.warnOfIdleRemoval(
    identity.label
      ? `there is no item to remove whose "${identity.label}" is ${text ? `"${text}"` : 'this'}`
      : 'there is no such item to remove',
    { at: name, ...(text && guessName(text, names)) },
  )
}
