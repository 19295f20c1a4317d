import { listChildren } from './children.js'
import { nameKey } from './keys.js'
import type { Node } from './nodes.js'

/** A way down a tree: a node, one of its children, one of that child's, and so on. */
export type Route = readonly Node[]

/** One place where a node stands. */
interface Link {
  readonly node: Node
  readonly above: Link | undefined
  /** The keys on the way to it. */
  readonly keys: string
}

const indexes = new WeakMap<readonly Node[], RouteIndex>()

/** Where each node stands beneath some roots. A schema may ask that of thousands of values. */
export class RouteIndex {
  /** In document order. A shared subtree is entered once. */
  readonly #links = new Map<Node, Link[]>()
  readonly #byKeys = new Map<Node, Map<string, Link[]>>()
  readonly #roots: ReadonlySet<Node>
  /** The roots, until a route is first asked for. */
  #pending: readonly Node[]

  private constructor(roots: readonly Node[]) {
    this.#roots = new Set(roots)
    this.#pending = roots
  }

  static of(roots: readonly Node[]): RouteIndex {
    let index = indexes.get(roots)
    if (!index) indexes.set(roots, (index = new RouteIndex(roots)))
    return index
  }

  isRoot(node: Node): boolean {
    return this.#roots.has(node)
  }

  /** One route to a node. `choose` picks among those that pass the same keys, or else among all. */
  routeTo(
    node: Node,
    keys: () => string,
    choose: <T>(all: readonly T[]) => T | undefined,
  ): Route | undefined {
    for (const root of this.#pending) this.#add(root, undefined, '')
    this.#pending = []
    const all = this.#links.get(node)
    if (!all) return undefined
    const route: Node[] = []
    const candidates = all.length > 1 ? (this.#grouped(node, all).get(keys()) ?? all) : all
    for (let link = choose(candidates); link; link = link.above) route.push(link.node)
    return route.reverse()
  }

  #add(node: Node, above: Link | undefined, keys: string): void {
    const link = { node, above, keys }
    const known = this.#links.get(node)
    if (known) return void known.push(link)
    this.#links.set(node, [link])
    if (node.kind !== 'mapping')
      for (const child of listChildren(node)) this.#add(child, link, keys)
    else {
      for (const { key, value } of node.entries) {
        this.#add(key, link, keys)
        this.#add(value, link, `${keys}${nameKey(key)}\0`)
      }
    }
  }

  #grouped(node: Node, all: readonly Link[]): Map<string, Link[]> {
    let groups = this.#byKeys.get(node)
    if (groups) return groups
    this.#byKeys.set(node, (groups = new Map<string, Link[]>()))
    for (const link of all) {
      const group = groups.get(link.keys)
      if (group) group.push(link)
      else groups.set(link.keys, [link])
    }
    return groups
  }
}
