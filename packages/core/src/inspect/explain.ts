import type { Reference } from '../errors/diagnostic.js'
import { YrefError } from '../errors/error.js'
import { excerptOf, formatLocation, locate, type Excerpt, type Location } from '../errors/locate.js'
import { listOf, nearest, quote } from '../errors/wording.js'
import { makeMapping, makeSequence, makeTagged, Scalar } from '../tree/construct.js'
import { referenceOf } from '../tree/hops.js'
import { labelOf } from '../tree/keys.js'
import { describeNode, type Carrier, type Entry, type Node } from '../tree/nodes.js'
import type { Route } from '../tree/route-index.js'
import { carriersAlong } from '../tree/routes.js'
import { HIDDEN } from '../tree/secrets.js'
import { entryNamed, follow, formatDataPath, parseDataPath, type DataPath } from './data-path.js'

/** A value, and the place that wrote it. */
export interface WrittenValue {
  /** The value, with `<secret>` for each scalar from a secret file. */
  readonly node: Node
  /** Where it is written. A value that a tag made stands at that tag. */
  readonly location: Location
  /** That line, unless the file is secret. */
  readonly excerpt?: Excerpt
  /** What carried it, the nearest first: out to the entry, or for a loser to the key that lost. */
  readonly steps: readonly Step[]
}

/** One thing that carried a value toward the result. */
export interface Step extends Reference {
  /** A tag, an alias, a plugin's directive, or a `<<` key. */
  readonly kind: 'tag' | 'alias' | 'directive' | 'merge'
}

/** Where a value came from. */
export interface Explanation extends WrittenValue {
  /** The path that was asked for, in its standard spelling. */
  readonly path: string
  /** The values at the same path that it replaced, the strongest first. */
  readonly overrides: readonly WrittenValue[]
}

const STEP_KINDS: Record<Carrier['kind'], Step['kind']> = {
  tagged: 'tag',
  alias: 'alias',
  comment: 'directive',
  scalar: 'merge',
}

/**
 * Tells where the value at a path came from. The path is a list of keys and indexes, or text such
 * as `db.hosts[0]`, with quotes around odd keys.
 */
export function explain(document: Node, path: string | readonly (string | number)[]): Explanation {
  const keys = typeof path === 'string' ? parseDataPath(path) : path
  const { route, last, isWhole } = follow(document, keys)
  if (!isWhole) throw notFound(last, keys.slice(0, route.length), overriddenAlong(route, keys)[0])
  return {
    path: formatDataPath(keys),
    ...written(last, carriersAlong(route, keys)),
    overrides: overriddenAlong(route, keys).map((loser) => written(loser, carriersAlong([loser]))),
  }
}

function written(node: Node, carriers: Carrier[]): WrittenValue {
  return {
    node: masked(node),
    location: locate(node),
    ...(!node.source.secret && { excerpt: excerptOf(node) }),
    steps: carriers.reverse().map((by) => ({ kind: STEP_KINDS[by.kind], ...referenceOf(by) })),
  }
}

function masked(node: Node): Node {
  switch (node.kind) {
    case 'scalar':
      return node.source.secret
        ? new Scalar(node.source, node.offset, HIDDEN, HIDDEN, 'plain')
        : node
    case 'sequence':
      return makeSequence(node, node.items.map(masked), node.tag)
    case 'mapping':
      return makeMapping(
        node,
        node.entries.map(({ key, value }) => ({ key, value: masked(value) })),
        node.tag,
      )
    case 'tagged': {
      const content = masked(node.content)
      return content.kind === 'tagged' ? content : makeTagged(node, node.tag, content)
    }
  }
}

/** A value also loses when a mapping above it is replaced whole, so every level is looked at. */
function overriddenAlong(route: Route, keys: DataPath): Node[] {
  const losers = new Set<Node>()
  const seen = new Set<Entry>()
  const visit = (along: Route, path: DataPath): void => {
    for (let level = Math.min(path.length, along.length) - 1; level >= 0; level--) {
      const parent = along[level]
      const entry = parent?.kind === 'mapping' ? entryNamed(parent, String(path[level])) : undefined
      const pending = entry?.overrides?.toReversed() ?? []
      for (let loser = pending.pop(); loser; loser = pending.pop()) {
        if (seen.has(loser)) continue
        seen.add(loser)
        const below = path.slice(level + 1)
        const found = follow(loser.value, below)
        if (found.isWhole) losers.add(found.last)
        visit(found.route, below)
        pending.push(...(loser.overrides?.toReversed() ?? []))
      }
    }
  }
  visit(route, keys)
  return [...losers].filter((node) => node !== route.at(-1))
}

function notFound(parent: Node, path: DataPath, lost: Node | undefined): YrefError {
  const where = path.length > 1 ? formatDataPath(path.slice(0, -1)) : 'the document'
  let help = `${where} is ${describeNode(parent)}`
  if (parent.kind === 'sequence') help += ` of ${parent.items.length}, counted from [0]`
  if (parent.kind === 'mapping') {
    const names = parent.entries.map(({ key }) => labelOf(key))
    const near = nearest(String(path.at(-1)), names)
    const keys = listOf(
      names.map((name) => formatDataPath([name])),
      ', ',
      100,
    )
    help = names.length > 0 ? `${where} has the keys: ${keys}` : `${where} is empty`
    if (near !== undefined && !lost) help = `did you mean ${quote(near)}? ${help}`
  }
  if (lost)
    help = `${formatLocation(locate(lost))} sets it, but merges are shallow and a key above it was replaced; ${help}`
  return new YrefError('path-not-found', `there is no ${formatDataPath(path)}`, {
    at: parent,
    help,
  })
}
