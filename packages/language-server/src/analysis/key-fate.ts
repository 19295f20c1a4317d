import {
  childAt,
  explain,
  formatDataPath,
  isSecret,
  overriddenBy,
  type DataPath,
  type Node,
  type Place,
} from '@yref/core'

/** What became of a written key in one document. */
export interface Fate {
  readonly path: string
  /** The value that stands there in its place, if it lost. */
  readonly winner?: Node
  /** The values that it replaced. */
  readonly losers: readonly Node[]
}

const MOST_PATHS = 5

/** The paths at which a key ends up in a document, or would have if it had not lost. */
export function traceKey(key: Place, document: Node): Fate[] {
  const fates: Fate[] = []
  /** A shared collection that does not hold the key is searched once. */
  const barren = new Set<unknown>()
  let hits = 0
  const search = (node: Node, path: DataPath): void => {
    if (node.kind === 'tagged' && !isSecret(node)) return search(node.content, [...path, node.tag])
    const children =
      node.kind === 'mapping' ? node.entries : node.kind === 'sequence' ? node.items : undefined
    if (!children || barren.has(children) || hits >= MOST_PATHS) return
    const before = hits
    for (const [index, child] of children.entries()) {
      if (!('key' in child)) search(child, [...path, index])
      else if (child.key.kind === 'scalar') {
        // The path would show it.
        if (isSecret(child.key)) continue
        const below = [...path, child.key.text]
        for (const { key: each, value } of [child, ...overriddenBy(child)]) {
          if (
            each.offset === key.offset &&
            each.source.path === key.source.path &&
            hits++ < MOST_PATHS
          )
            fates.push(judgeFate(document, below, value))
          if (value.kind !== 'scalar' && (each === child.key || value !== child.value))
            search(value, below)
        }
      }
    }
    if (hits === before) barren.add(children)
  }
  search(document, [])
  return [...new Map(fates.map((fate) => [fate.path, fate])).values()]
}

function judgeFate(document: Node, keys: DataPath, value: Node): Fate {
  const path = formatDataPath(keys)
  let winner = document
  for (const key of keys) {
    const child = childAt(winner, key)
    // A mapping above it was replaced whole.
    if (!child) return { path, winner, losers: [] }
    winner = child
  }
  const { overrides } = explain(document, keys)
  const hasLost =
    overrides.some(({ node }) => node.offset === value.offset && node.source === value.source) &&
    winner !== value
  return hasLost
    ? { path, winner, losers: [] }
    : { path, losers: overrides.map(({ node }) => node) }
}
