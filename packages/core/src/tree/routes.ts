import type { Reference } from '../errors/diagnostic.js'
import { listChildren } from './children.js'
import { copyNode } from './construct.js'
import { toReference } from './hops.js'
import { nameKey } from './keys.js'
import type { Carrier, Entry, Hop, Node } from './nodes.js'
import { RouteIndex, type Route } from './route-index.js'

/** The shortest route from one of the roots to a node. */
export function routeTo(roots: readonly Node[], target: Node): Route | undefined {
  const parents = new Map<Node, Node | undefined>(roots.map((root) => [root, undefined]))
  for (const node of parents.keys()) {
    if (parents.has(target)) break
    for (const child of listChildren(node)) if (!parents.has(child)) parents.set(child, node)
  }
  if (!parents.has(target)) return undefined
  const route: Node[] = []
  for (let node: Node | undefined = target; node; node = parents.get(node)) route.push(node)
  return route.reverse()
}

const unfinished = new WeakMap<Node, Node>()

/** A copy of a finished node that stands in for one with markers, and so shares the way that it came. */
export function replaceUnfinished(finished: Node, original: Node): Node {
  const copy = copyNode(finished, finished.via)
  unfinished.set(copy, original)
  return copy
}

/** A node as it was before the markers in it were finished. */
export function beforeFinish(node: Node): Node {
  return unfinished.get(node) ?? node
}

/**
 * Every alias, tag, directive and `<<` that carried the last node of a route, the outermost first.
 *
 * A tag that rebuilds a collection, as a merge does, drops the hops of the collections that it took
 * apart. They are found again here, among its inputs, so that loading pays nothing for them.
 */
export function carriersAlong(route: Route, path: readonly (string | number)[] = []): Carrier[] {
  const before = route.map(beforeFinish)
  const marker = before.findIndex(
    (node, at) => node !== route[at] && node.kind === 'tagged' && node.isMarker,
  )
  const value = route[marker]
  if (!value) return traceCarriers(before, path)
  // The marker came by one way, and what it became by another.
  const outer = traceCarriers(before.slice(0, marker + 1), path)
  const inner = carriersAlong(
    [copyNode(value, value.via), ...route.slice(marker + 1)],
    path.slice(marker),
  )
  return [...outer, ...inner.slice(inner[0] === outer.at(-1) ? 1 : 0)]
}

function traceCarriers(start: Route, path: readonly (string | number)[]): Carrier[] {
  // A list may hold one node twice. Its copies keep their order, so they are counted from the end.
  const laterCopies = (node: Node): number => {
    const level = start.indexOf(node) - 1
    const parent = start[level]
    if (parent?.kind !== 'sequence' || level >= path.length) return 0
    return countLaterCopies(parent.items)[Number(path[level])] ?? 0
  }

  const carriers: Carrier[] = []
  let route = start
  for (let [head, ...rest] = route; head; [head, ...rest] = route) {
    const { via } = head
    if (via) {
      carriers.push(via.by)
      route = [via.carried, ...rest]
      if (!RouteIndex.of(via.inputs).isRoot(via.carried))
        route = retrace(via, route, 0, laterCopies) ?? route
      continue
    }
    const merged = route
    route = rest
    for (const merge of (head.kind === 'mapping' && head.merges?.toReversed()) || []) {
      const found = retrace(merge, merged.slice(0, 2), 1, laterCopies)
      if (!found) continue
      carriers.push(merge.by)
      route = [...found, ...rest.slice(1)]
      break
    }
  }
  return carriers
}

/** The chain of an error at the end of a route. */
export function chainAlong(route: Route, path?: readonly (string | number)[]): Reference[] {
  const last = route.at(-1)
  const isOwnPlace = (by: Carrier): boolean =>
    by.source === last?.source && by.offset === last.offset
  return carriersAlong(route, path)
    .filter((by) => !isOwnPlace(by))
    .reverse()
    .map(toReference)
}

/** Rewrites a route to start at the input of a hop that holds the highest of its nodes. */
function retrace(
  hop: Hop,
  route: Route,
  from: number,
  laterCopies: (node: Node) => number,
): Route | undefined {
  for (const [index, node] of route.entries()) {
    if (index < from) continue
    // One node can be reached in several ways. A merge keeps the keys above it, and takes it from
    // the last source, or with `<<` from the first.
    const found = RouteIndex.of(hop.inputs).routeTo(
      node,
      () => keysAlong(route.slice(0, index + 1)),
      (all) => (hop.by.kind === 'scalar' ? all[0] : (all.at(-1 - laterCopies(node)) ?? all[0])),
    )
    if (found) return [...found, ...route.slice(index + 1)]
  }
  return undefined
}

const copies = new WeakMap<readonly Node[], number[]>()

/** For each item, how often the same node comes again after it. */
function countLaterCopies(items: readonly Node[]): number[] {
  let counts = copies.get(items)
  if (counts) return counts
  const seen = new Map<Node, number>()
  counts = items.toReversed().map((item) => {
    const count = seen.get(item) ?? 0
    seen.set(item, count + 1)
    return count
  })
  copies.set(items, counts.reverse())
  return counts
}

const keysOfValues = new WeakMap<readonly Entry[], Map<Node | undefined, Node>>()

function keysAlong(route: Route): string {
  const keys = route.map((node, index) => {
    if (node.kind !== 'mapping') return ''
    let keyOf = keysOfValues.get(node.entries)
    keyOf ??= new Map(node.entries.toReversed().map(({ key, value }) => [value, key]))
    keysOfValues.set(node.entries, keyOf)
    const key = keyOf.get(route[index + 1])
    return key ? `${nameKey(key)}\0` : ''
  })
  return keys.join('')
}
