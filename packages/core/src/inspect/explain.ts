import type { Reference } from '../errors/diagnostic.js'
import { YrefError } from '../errors/error.js'
import {
  cutExcerpt,
  formatLocation,
  locate,
  type Excerpt,
  type Location,
} from '../errors/locate.js'
import { listNames, nearest, printable, quote } from '../errors/wording.js'
import { toReference } from '../tree/hops.js'
import { nameKey } from '../tree/keys.js'
import { describeNode, type Carrier, type Citation, type Entry, type Node } from '../tree/nodes.js'
import type { Route } from '../tree/route-index.js'
import { beforeFinish, carriersAlong } from '../tree/routes.js'
import { HIDDEN, isSecretKey, withoutSecrets } from '../tree/secrets.js'
import { childAt, findEntry, followPath, formatDataPath, type DataPath } from './data-path.js'
import { bindSelectors } from './select.js'
import { parseSelectorPath } from './selector-syntax.js'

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
  /** A tag, an alias, a plugin's directive or note, or a `<<` key. */
  readonly kind: 'tag' | 'alias' | 'directive' | 'merge'
}

/** Where a value came from. */
export interface Explanation extends WrittenValue {
  /** The path that was asked for, in its standard spelling. */
  readonly path: string
  /** The values at the same path that it replaced, the strongest first. */
  readonly overrides: readonly WrittenValue[]
  /** The variables and other values that a tag made it from. */
  readonly madeFrom?: readonly Ingredient[]
}

/** One thing that a value is made from. */
export interface Ingredient {
  /** What it is, such as `the variable name`. */
  readonly label: string
  /** Its value, if that is written in a file. */
  readonly value?: WrittenValue
  /** What it is made from in turn. */
  readonly madeFrom: readonly Ingredient[]
}

const STEP_KINDS: Record<Carrier['kind'], Step['kind']> = {
  tagged: 'tag',
  alias: 'alias',
  comment: 'directive',
  scalar: 'merge',
}

/**
 * Tells where the value at a path came from. The path is a list of keys and indexes, or text such
 * as `db.hosts[0]` or `pods[name=api]`, with quotes around odd keys.
 */
export function explain(document: Node, path: string | readonly (string | number)[]): Explanation {
  const keys =
    typeof path === 'string'
      ? (bindSelectors([document], parseSelectorPath(path))[0]?.path ?? [])
      : path
  const { route, last, isWhole } = followPath(document, keys)
  if (!isWhole) throw notFound(last, keys.slice(0, route.length), explainLoss(route, keys))
  return {
    path: formatDataPath(keys),
    ...toWrittenValue(last, carriersAlong(route, keys)),
    overrides: listOverridden(route, keys).map((loser) =>
      toWrittenValue(loser, carriersAlong([loser])),
    ),
    madeFrom: traceIngredients(last, new Set()),
  }
}

function toWrittenValue(node: Node, carriers: Carrier[]): WrittenValue {
  return {
    node: withoutSecrets(node),
    location: locate(node),
    ...(!node.source.secret && { excerpt: cutExcerpt(node) }),
    steps: carriers.reverse().map((by) => ({ kind: STEP_KINDS[by.kind], ...toReference(by) })),
  }
}

/**
 * The ingredients that handlers cited for a value, with their own in turn. Each node is traced
 * once.
 */
function traceIngredients(node: Node, seen: Set<Node>): Ingredient[] {
  if (seen.has(node)) return []
  seen.add(node)
  return listCitations(node).map(({ label, node: cited }) => ({
    label: printable(label),
    ...(cited && { value: toWrittenValue(cited, carriersAlong([cited])) }),
    madeFrom: cited ? traceIngredients(cited, seen) : [],
  }))
}

function listCitations({ via }: Node): Citation[] {
  if (!via) return []
  // What a tag cites and passes on whole is traced as its ingredient.
  return via.citations ? [...via.citations] : listCitations(via.carried)
}

/** The layers that a value beat and the variables that it came from, as the help of a fault in it. */
export function describeHistory(route: Route, keys: DataPath): string | undefined {
  const place = (node: Node): string => formatLocation(locate(node))
  const last = route.at(-1)
  const cited = (last ? listCitations(last) : []).map(({ label, node }) =>
    node ? `${label} (${place(node)})` : label,
  )
  const beaten = listOverridden(route, keys).map(place)
  const parts = [
    ...(cited.length > 0 ? [`it is made from ${listNames(cited)}`] : []),
    ...(beaten.length > 0 ? [`it overrides ${listNames(beaten)}`] : []),
  ]
  return parts.length > 0 ? parts.join('; ') : undefined
}

/**
 * The values that lost at a path. One also loses when a mapping above it is replaced whole, so
 * every level is looked at.
 */
function listOverridden(route: Route, keys: DataPath): Node[] {
  const losers = new Set<Node>()
  const seen = new Set<Entry>()
  const visit = (along: Route, path: DataPath): void => {
    for (let level = Math.min(path.length, along.length) - 1; level >= 0; level--) {
      const parent = along[level]
      const entry = parent?.kind === 'mapping' ? findEntry(parent, String(path[level])) : undefined
      const pending = entry?.overrides?.toReversed() ?? []
      for (let loser = pending.pop(); loser; loser = pending.pop()) {
        if (seen.has(loser)) continue
        seen.add(loser)
        const below = path.slice(level + 1)
        const found = followPath(loser.value, below)
        if (found.isWhole) losers.add(found.last)
        visit(found.route, below)
        pending.push(...(loser.overrides?.toReversed() ?? []))
      }
    }
  }
  visit(route, keys)
  return [...losers].filter(
    (node) => node !== beforeFinish(route.at(-1) ?? node) && node !== route.at(-1),
  )
}

/** Says what took away a value that a layer had. */
function explainLoss(route: Route, keys: DataPath): string | undefined {
  const place = (node: Node): string => formatLocation(locate(node))
  const [lost] = listOverridden(route, keys)
  if (lost) return `${place(lost)} sets it, but merges are shallow and a key above it was replaced`

  const given = searchTagInputs(route, keys.slice(0, route.length))
  const marker = given.findLast((node) => node.kind === 'tagged' && node.isMarker)
  if (marker?.kind !== 'tagged') return undefined
  const earlier = given.filter((node) => node.kind !== 'tagged').map(place)
  return `${marker.tag} at ${place(marker)} takes it away${earlier.length > 0 ? ` from ${listNames(earlier)}` : ''}`
}

/** What the inputs of the tags along a route have at a path. A list of layers is looked into. */
function searchTagInputs(route: Route, keys: DataPath): Node[] {
  const found = new Set<Node>()
  const seen = new Set<Node>()
  const search = (node: Node, path: DataPath): void => {
    if (seen.has(node)) return
    seen.add(node)
    const [key, ...below] = path
    if (key === undefined) return void found.add(node)
    for (const input of node.via ? [...node.via.inputs, node.via.carried] : []) search(input, path)
    const child = childAt(node, key)
    if (child) search(child, below)
    else if (node.kind === 'sequence') for (const item of node.items) search(item, path)
  }
  for (const [level, node] of route.entries()) search(beforeFinish(node), keys.slice(level))
  return [...found]
}

function notFound(parent: Node, path: DataPath, lost: string | undefined): YrefError {
  const where = path.length > 1 ? formatDataPath(path.slice(0, -1)) : 'the document'
  let help = `${where} is ${describeNode(parent)}`
  if (parent.kind === 'sequence') help += ` of ${parent.items.length}, counted from [0]`
  if (parent.kind === 'mapping') {
    const names = parent.entries.map(({ key }) => (isSecretKey(key) ? HIDDEN : nameKey(key)))
    const near = nearest(String(path.at(-1)), names)
    const keys = listNames(
      names.map((name) => formatDataPath([name])),
      ', ',
      100,
    )
    help = names.length > 0 ? `${where} has the keys: ${keys}` : `${where} is empty`
    if (near !== undefined && !lost) help = `did you mean ${quote(near)}? ${help}`
  }
  if (lost) help = `${lost}; ${help}`
  return new YrefError('path-not-found', `there is no ${formatDataPath(path)}`, {
    at: parent,
    help,
  })
}
