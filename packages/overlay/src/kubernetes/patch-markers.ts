// Turns a strategic-merge patch into a layer that has the same effect on one object.
import {
  toNode,
  yaml12,
  YrefError,
  type Context,
  type Entry,
  type MappingNode,
  type Node,
  type SequenceNode,
} from '@yref/core'
import {
  openMapping,
  getWrittenNode,
  listDraftItems,
  type Draft,
  type DraftEntry,
  type MappingDraft,
} from '../layers/draft.js'
import { identifyKey } from '../layers/keys.js'
import { makeMarker } from '../layers/markers.js'
import { isNull } from '../nodes.js'
import type { RuleWalk } from '../rules/rule-walk.js'
import {
  findListDirective,
  readDirective,
  refuseUnsupportedDirective,
  warnOfIgnoredReplace,
} from './directives.js'
import { keepLoneNamelessItem, refuseNamelessItems } from './nameless-items.js'
import { getMergeKeys, readField } from './objects.js'
import { keepQuotes } from './quoted-text.js'
import { dropRepeatedItems, indexItems, nameItem, refuseRepeatedItems } from './repeated-items.js'
import {
  findIgnoredItems,
  refuseAmbiguousItems,
  refuseMisreadDirectives,
  refuseShadowedItems,
} from './two-key-lists.js'

/**
 * A part of a patch, with markers in place of its directives. One that needs no change is given back as it is.
 *
 * @param under - The same part of the object, if it has one.
 */
export function toMarkers(
  node: Node,
  under: Draft | undefined,
  walk: RuleWalk,
  ctx: Context,
): Node {
  if (node.kind === 'sequence')
    return walk.rule.items ? translateList(node, under, walk, ctx) : node
  if (node.kind !== 'mapping') return node
  const directive = readDirective(node)
  if (directive === 'delete') return makeMarker('!remove', '', ctx)
  if (directive !== 'replace') return translateMapping(node, openMapping(under), walk, ctx)
  return makeMarker('!override', translateMapping(node, undefined, walk, ctx), ctx)
}

function translateMapping(
  node: MappingNode,
  under: MappingDraft | undefined,
  walk: RuleWalk,
  ctx: Context,
): Node {
  const entries = node.entries.flatMap((entry): Entry | Entry[] => {
    const name = entry.key.kind === 'scalar' ? entry.key.text : undefined
    if (name === '$patch') return []
    refuseUnsupportedDirective(entry.key)
    const pair = under && findPair(under, entry.key)
    const inner = walk.enter(name)
    if (under && getMergeKeys(inner.rule)) refuseDirectiveWithoutList(entry.value, pair?.draft)

    const isSpelledOtherwise = pair && identifyKey(pair.entry.key) !== identifyKey(entry.key)
    const key = isSpelledOtherwise ? pair.entry.key : entry.key
    const value = isNull(entry.value)
      ? makeMarker('!remove', '', ctx)
      : toMarkers(keepQuotes(entry.value, pair, ctx), pair?.draft, inner, ctx)
    return key === entry.key && value === entry.value ? entry : { key, value }
  })
  return isSame(entries, node.entries) ? node : ctx.mapping(entries, node)
}

/** The pair that a patch's key names. To Kustomize, `5432` and `"5432"` are one key. */
function findPair({ pairs }: MappingDraft, key: Node): DraftEntry | undefined {
  const exact = pairs.get(identifyKey(key))
  if (exact || key.kind !== 'scalar') return exact
  const other = pairs.get(key.text) ?? pairs.get(yaml12(key.text))
  const otherKey = other?.entry.key
  return otherKey?.kind === 'scalar' && otherKey.text === key.text ? other : undefined
}

/** Where a mapping of the object lacks the list, Kustomize writes the directive in place of the items. */
function refuseDirectiveWithoutList(node: Node, under: Draft | undefined): void {
  const directive = node.kind === 'sequence' ? findListDirective(node) : undefined
  const isMissing = !under || (under.kind === 'scalar' && isNull(under))
  if (!directive || !isMissing) return
  const message = 'the object has no such list, so Kustomize would write this $patch into it'
  throw new YrefError('bad-merge', message, {
    at: directive,
    help: 'take this item out; to delete a list that may not be there, write null in its place',
  })
}

function translateList(
  node: SequenceNode,
  under: Draft | undefined,
  walk: RuleWalk,
  ctx: Context,
): Node {
  const whole = findListDirective(node)
  const directive = whole && readDirective(whole)
  if (directive === 'delete') return makeMarker('!remove', '', ctx)
  const beneath = under && directive !== 'replace' ? listDraftItems(under) : undefined
  const given = node.items.filter((item) => item !== whole)
  const mergeKeys = getMergeKeys(walk.rule)
  const key = mergeKeys?.[0]
  const isNew = !beneath && !whole
  const lone = isNew && key !== undefined ? keepLoneNamelessItem(node, key) : undefined
  if (lone) return lone

  const items = mergeKeys
    ? translateBuiltInItems(given, beneath, mergeKeys, walk.enter(), ctx)
    : translateOwnItems(given, beneath, walk, ctx)
  if (directive === 'replace') return makeMarker('!override', items, ctx)
  return isSame(items, node.items) ? node : toNode(items, node)
}

/** The items of a list for which the user has given a rule. */
function translateOwnItems(
  items: readonly Node[],
  under: readonly Draft[] | undefined,
  walk: RuleWalk,
  ctx: Context,
): Node[] {
  const identity = walk.rule.items?.identity
  // The merge itself reports the items that have no name.
  const findName = (item: Draft): unknown => identity?.name(item, [])?.id ?? item
  const beneath = new Map(under?.map((item) => [findName(item), item]))
  return items.map((item) => translateItem(item, beneath.get(findName(item)), walk.enter(), ctx))
}

function translateBuiltInItems(
  items: readonly Node[],
  under: readonly Draft[] | undefined,
  mergeKeys: readonly string[],
  walk: RuleWalk,
  ctx: Context,
): Node[] {
  const [key] = mergeKeys
  if (key === undefined) return translateValues(items, under ?? [])
  refuseNamelessItems([...items, ...(under ?? [])], key)
  refuseRepeatedItems(items, mergeKeys)
  refuseMisreadDirectives(items, under, mergeKeys)
  if (!under) return translateNewItems(items, mergeKeys, walk, ctx)

  const knownNames = new Set(under.map((item) => readField(item, key)))
  const added = items.filter((item) => !knownNames.has(readField(item, key)))
  refuseAmbiguousItems(added, added, mergeKeys)
  const beneath = indexItems(under, mergeKeys)
  const ignored = findIgnoredItems(items, under, mergeKeys, ctx)
  return items.flatMap((item): Node | Node[] => {
    const match = beneath.get(nameItem(item, mergeKeys) ?? item)
    // An item that is passed over still bears on the order. So it stays, as a removal of nothing.
    if (ignored.has(item)) return match ? [] : makeMarker('!remove', item, ctx)
    if (!match || readDirective(item) !== 'replace') return translateItem(item, match, walk, ctx)
    warnOfIgnoredReplace(item, 'item', ctx)
    return translateItem(keepOnlyName(item, mergeKeys, ctx), match, walk, ctx)
  })
}

/** The items of a list that the object does not have. */
function translateNewItems(
  items: readonly Node[],
  mergeKeys: readonly string[],
  walk: RuleWalk,
  ctx: Context,
): Node[] {
  refuseShadowedItems(items, mergeKeys)
  const translated = items.map((item) => translateItem(item, undefined, walk, ctx))
  const changed = items.filter((item, index) => item !== translated[index])
  refuseAmbiguousItems(changed, items, mergeKeys)
  return translated
}

/** The items of a list of scalars, each once, and spelled as the object has it. */
function translateValues(items: readonly Node[], under: readonly Draft[]): Node[] {
  const beneath = indexItems(under.map(getWrittenNode), [])
  return dropRepeatedItems(items, []).map((item) => beneath.get(nameItem(item, []) ?? item) ?? item)
}

function translateItem(item: Node, under: Draft | undefined, walk: RuleWalk, ctx: Context): Node {
  if (readDirective(item) === 'delete') return makeMarker('!remove', item, ctx)
  return toMarkers(item, under, walk, ctx)
}

function keepOnlyName(item: Node, mergeKeys: readonly string[], ctx: Context): Node {
  const present = mergeKeys.filter((key) => readField(item, key) !== undefined)
  const entries = item.kind === 'mapping' ? item.entries : []
  const kept = entries.filter(({ key }) => key.kind === 'scalar' && present.includes(key.text))
  return ctx.mapping(kept, item)
}

function isSame<T>(a: readonly T[], b: readonly T[]): boolean {
  return a.length === b.length && a.every((each, index) => each === b[index])
}
