// Ports merge by their number and their protocol, and spread constraints by two keys too. Kustomize
// knows no default for the second key, and mistakes an item that lacks it for one that has it.
import { YrefError, type Context, type Node } from '@yref/core'
import type { Draft } from '../layers/draft.js'
import { formatPlace } from '../nodes.js'
import { readDirective } from './directives.js'
import { readField } from './objects.js'
import { indexItems, nameItem } from './repeated-items.js'

/** Refuses `[{port: 53, protocol: UDP}, {port: 53}]`, of which Kustomize would keep only the second. */
export function refuseShadowedItems(items: readonly Node[], mergeKeys: readonly string[]): void {
  const [first, second] = mergeKeys
  if (first === undefined || second === undefined) return
  const complete = new Map<string, Node>()
  for (const item of items) {
    const name = readField(item, first)
    if (name === undefined) continue
    const earlier = complete.get(name)
    if (hasField(item, second)) complete.set(name, item)
    else if (earlier) {
      const message = `this item has no "${second}", so Kustomize would drop the one at ${formatPlace(earlier)}`
      throw new YrefError('bad-merge', message, { at: item, help: `write its "${second}"` })
    }
  }
}

/** Finds the items of a patch that Kustomize passes over, and warns of each. */
export function findIgnoredItems(
  items: readonly Node[],
  under: readonly Draft[],
  mergeKeys: readonly string[],
  ctx: Context,
): ReadonlySet<Node> {
  const [first, second] = mergeKeys
  if (first === undefined || second === undefined) return new Set()
  const complete = collectNames([...under, ...items], first, (item) => hasField(item, second))
  const incompleteBeneath = collectNames(under, first, (item) => !hasField(item, second))
  const beneath = indexItems(under, mergeKeys)

  const isIgnored = (item: Node): boolean => {
    const name = readField(item, first)
    const hasMatch = beneath.has(nameItem(item, mergeKeys) ?? item)
    if (hasField(item, second)) return !hasMatch && incompleteBeneath.has(name)
    if (complete.has(name)) return true
    return hasMatch && complete.size > 0 && readDirective(item) === 'delete'
  }
  const ignored = items.filter(isIgnored)
  const message = `this changes nothing in Kustomize, since only some items of the list have a "${second}"`
  const help = adviseSecondKey(second)
  for (const at of ignored) ctx.warn('kubernetes-merge', message, { at, help })
  return new Set(ignored)
}

/** Refuses a `$patch` of an item that Kustomize would forget, so that it adds the item or merges it. */
export function refuseMisreadDirectives(
  items: readonly Node[],
  under: readonly Draft[] | undefined,
  [first, second]: readonly string[],
): void {
  if (first === undefined || second === undefined) return
  const incomplete = collectNames(items, first, (item) => !hasField(item, second))
  const incompleteBeneath = collectNames(under ?? [], first, (item) => !hasField(item, second))
  const isNewAndMixed = !under && items.some((item) => hasField(item, second))
  const misread = items.find((item) => {
    const directive = readDirective(item)
    const name = readField(item, first)
    if (!hasField(item, second)) return directive === 'delete' && isNewAndMixed
    if (directive === 'delete') return incomplete.has(name)
    return directive === 'replace' && (incomplete.has(name) || incompleteBeneath.has(name))
  })
  if (!misread) return
  const message = `Kustomize would misread this item's $patch, since only some items have a "${second}"`
  throw new YrefError('bad-merge', message, { at: misread, help: adviseSecondKey(second) })
}

/** Refuses the first of `some` that lacks the second key, where one of `all` has it and the same first. */
export function refuseAmbiguousItems(
  some: readonly Node[],
  all: readonly Node[],
  [first, second]: readonly string[],
): void {
  if (first === undefined || second === undefined) return
  const complete = collectNames(all, first, (item) => hasField(item, second))
  const at = some.find((item) => !hasField(item, second) && complete.has(readField(item, first)))
  if (!at) return
  const message = `this item has no "${second}", so Kustomize would take it for another with the same "${first}"`
  throw new YrefError('bad-merge', message, { at, help: adviseSecondKey(second) })
}

/** What the items that pass a test have under a key. */
function collectNames(
  items: readonly Draft[],
  key: string,
  test: (item: Draft) => boolean,
): Set<string | undefined> {
  return new Set(items.filter(test).map((item) => readField(item, key)))
}

function hasField(item: Draft, key: string): boolean {
  return readField(item, key) !== undefined
}

function adviseSecondKey(key: string): string {
  return `write "${key}" in every item, of the patch and of its object`
}
