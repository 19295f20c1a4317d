import {
  describeNode,
  guessName,
  isSecret,
  YrefError,
  type Details,
  type MappingNode,
  type Node,
} from '@yref/core'
import { formatPlace, isMarker, requireText } from '../nodes.js'
import { getWrittenNode, identifyKey, type Draft, type ListDraft } from './draft.js'

/** What a merge by key needs of the merge around it. */
interface Merging {
  readonly faults: YrefError[]
  lay(under: Draft | undefined, over: Node): Draft
  warnOfIdleRemoval(message: string, details: Details): void
}

/** Merges each item of a `!merge-by` into the one that has its key, and appends the rest. */
export function mergeByKey(list: ListDraft, argument: MappingNode, merging: Merging): void {
  const args = argument.args(['key', 'items'])
  const key = requireText(args.key, 'key')
  const positions = indexItems(list, key, merging.faults)
  const seen = new Map<unknown, Node>()
  for (const item of args.items.kind === 'sequence' ? args.items.items : []) {
    const name = readItemName(
      isMarker(item, '!remove', '!override') ? item.content : item,
      key,
      merging.faults,
    )
    if (!name) continue
    const identity = identifyKey(name)
    const twin = seen.get(identity)
    seen.set(identity, name)
    const position = positions.get(identity)
    if (twin) merging.faults.push(repeated(key, name, twin))
    else if (isMarker(item, '!remove')) {
      if (position === undefined) warnOfNoMatch(key, name, list, merging)
      else list.items[position] = undefined
      positions.delete(identity)
    } else if (position === undefined) list.items.push(merging.lay(undefined, item))
    else list.items[position] = merging.lay(list.items[position], item)
  }
}

/**
 * Where each item of a list stands, by its value under the key. The index is kept, so that a later
 * layer pays only for the items that were added since.
 */
function indexItems(list: ListDraft, key: string, faults: YrefError[]): Map<unknown, number> {
  const index =
    list.index?.key === key ? list.index : { key, positions: new Map<unknown, number>(), length: 0 }
  for (; index.length < list.items.length; index.length++) {
    const item = list.items[index.length]
    const name = item && readItemName(item, key, faults)
    if (!name) continue
    const twin = list.items[index.positions.get(identifyKey(name)) ?? -1]
    if (twin) faults.push(repeated(key, name, getWrittenNode(twin)))
    else index.positions.set(identifyKey(name), index.length)
  }
  list.index = index
  return index.positions
}

/** An item's value under the key. */
function readItemName(item: Draft, key: string, faults: YrefError[]): Node | undefined {
  const value =
    item.kind === 'mapping'
      ? item.get(key)
      : item.kind === 'open mapping'
        ? item.pairs.get(key)?.draft
        : undefined
  const name = value && getWrittenNode(value)
  if (name && !(name.kind === 'tagged' && name.isMarker)) return name
  const node = getWrittenNode(item)
  const fault = name
    ? `the "${key}" of this item is ${describeNode(name)}`
    : node.kind === 'mapping'
      ? `this item has no "${key}"`
      : `this item is ${describeNode(node)}`
  faults.push(
    new YrefError('bad-merge', `cannot merge by "${key}": ${fault}`, {
      at: name ?? node,
      help: 'every item, of the layer and beneath it, needs the key',
    }),
  )
  return undefined
}

function repeated(key: string, name: Node, twin: Node): YrefError {
  const message = `cannot merge by "${key}": the item at ${formatPlace(twin)} has the same one`
  return new YrefError('bad-merge', message, {
    at: name,
    help: 'choose a key that tells the items apart',
  })
}

function warnOfNoMatch(key: string, name: Node, { items }: ListDraft, merging: Merging): void {
  const names = items
    .map((item) => item && readItemName(item, key, []))
    .flatMap((each) => (each?.kind === 'scalar' && !isSecret(each) ? each.text : []))
  const text = name.kind === 'scalar' && !isSecret(name) ? name.text : undefined
  merging.warnOfIdleRemoval(
    `there is no item to remove whose "${key}" is ${text ? `"${text}"` : 'this'}`,
    { at: name, ...(text && guessName(text, names)) },
  )
}
