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
    if (readField(item, second) !== undefined) complete.set(name, item)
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
  const isComplete = (item: Draft): boolean => readField(item, second) !== undefined
  const collectNames = (some: readonly Draft[]): Set<string | undefined> =>
    new Set(some.map((item) => readField(item, first)))
  const complete = collectNames([...under, ...items].filter(isComplete))
  const incompleteBeneath = collectNames(under.filter((item) => !isComplete(item)))
  const beneath = indexItems(under, mergeKeys)

  const isIgnored = (item: Node): boolean => {
    const name = readField(item, first)
    const hasMatch = beneath.has(nameItem(item, mergeKeys) ?? item)
    if (isComplete(item)) return !hasMatch && incompleteBeneath.has(name)
    if (complete.has(name)) return true
    return hasMatch && complete.size > 0 && readDirective(item) === 'delete'
  }
  const ignored = items.filter(isIgnored)
  const message = `this changes nothing in Kustomize, since only some items of the list have a "${second}"`
  const help = `write "${second}" in every item, of the patch and of its object`
  for (const at of ignored) ctx.warn('kubernetes-merge', message, { at, help })
  return new Set(ignored)
}

/** Refuses, in a new list, a deletion that Kustomize would turn into an item. */
export function refuseRevivedItems(items: readonly Node[], [, second]: readonly string[]): void {
  if (second === undefined) return
  const incomplete = items.filter((item) => readField(item, second) === undefined)
  const deletion = incomplete.find((item) => readDirective(item) === 'delete')
  if (!deletion || incomplete.length === items.length) return
  const message = `this item has no "${second}", so Kustomize would add it and not delete it`
  throw new YrefError('bad-merge', message, {
    at: deletion,
    help: 'take it out, since there is no such item to delete',
  })
}
