import type { Reference } from '../errors/diagnostic.js'
import { referenceOf } from './hops.js'
import { labelOf } from './keys.js'
import type { Carrier, Hop, Node } from './nodes.js'

/** A way down a tree: a node, one of its children, one of that child's, and so on. */
export type Route = readonly Node[]

/** The nodes directly beneath a node. */
export function childrenOf(node: Node): readonly Node[] {
  if (node.kind === 'sequence') return node.items
  if (node.kind === 'mapping') return node.entries.flatMap(({ key, value }) => [key, value])
  return node.kind === 'tagged' ? [node.content] : []
}

/** The shortest route from one of the roots to a node. */
export function routeTo(roots: readonly Node[], target: Node): Route | undefined {
  const parents = new Map<Node, Node | undefined>(roots.map((root) => [root, undefined]))
  for (const node of parents.keys()) {
    if (parents.has(target)) break
    for (const child of childrenOf(node)) if (!parents.has(child)) parents.set(child, node)
  }
  if (!parents.has(target)) return undefined
  const route: Node[] = []
  for (let node: Node | undefined = target; node; node = parents.get(node)) route.push(node)
  return route.reverse()
}

/**
 * Every alias, tag, directive and `<<` that carried the last node of a route, the outermost first.
 *
 * A tag that rebuilds a collection, as a merge does, drops the hops of the collections that it took
 * apart. They are found again here, among its inputs, so that loading pays nothing for them.
 */
export function carriersAlong(start: Route, path: readonly (string | number)[] = []): Carrier[] {
  // A list may hold one node twice. Its copies keep their order, so they are counted from the end.
  const laterCopies = (node: Node): number => {
    const level = start.indexOf(node) - 1
    const parent = start[level]
    if (parent?.kind !== 'sequence' || level >= path.length) return 0
    return parent.items.slice(Number(path[level]) + 1).filter((each) => each === node).length
  }

  const carriers: Carrier[] = []
  let route = start
  for (let [head, ...rest] = route; head; [head, ...rest] = route) {
    const { via } = head
    if (via) {
      carriers.push(via.by)
      route = [via.carried, ...rest]
      if (!via.inputs.includes(via.carried)) route = retrace(via, route, 0, laterCopies) ?? route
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
    .map(referenceOf)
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
    const found = routesTo(hop.inputs, node)
    if (found.length === 0) continue
    // One node can be reached in several ways. A merge keeps the keys above it, and takes it from
    // the last source, or with `<<` from the first.
    const keys = keysAlong(route.slice(0, index + 1))
    const alike = found.filter((each) => keysAlong(each) === keys)
    const candidates = alike.length > 0 ? alike : found
    const chosen =
      hop.by.kind === 'scalar'
        ? candidates[0]
        : (candidates.at(-1 - laterCopies(node)) ?? candidates[0])
    return chosen && [...chosen, ...route.slice(index + 1)]
  }
  return undefined
}

/** The routes to a node, in document order, entering each shared subtree once. */
function routesTo(roots: readonly Node[], target: Node): Route[] {
  const found: Route[] = []
  const entered = new Set<Node>()
  const above: Node[] = []
  const visit = (node: Node): void => {
    if (node === target) found.push([...above, node])
    if (node === target || node.nodeCount <= target.nodeCount || entered.has(node)) return
    entered.add(node)
    above.push(node)
    childrenOf(node).forEach(visit)
    above.pop()
  }
  roots.forEach(visit)
  return found
}

function keysAlong(route: Route): string {
  const keys = route.map((node, index) => {
    const next = route[index + 1]
    const entry = node.kind === 'mapping' && node.entries.find(({ value }) => value === next)
    return entry ? `${labelOf(entry.key)}\0` : ''
  })
  return keys.join('')
}
