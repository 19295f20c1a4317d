import { YrefError } from '../errors/error.js'
import { formatLocation, locate } from '../errors/locate.js'
import { listNames, nearest } from '../errors/wording.js'
import type { Place } from '../source/source.js'
import { nameKey } from '../tree/keys.js'
import { describeNode, type Node } from '../tree/nodes.js'
import { holdSecret } from '../tree/secrets.js'
import { childAt, findNode, showDataPath, type DataPath } from './data-path.js'
import { formatSelectorPath, type Selector, type SelectorPath } from './selector-syntax.js'

const MOST_LISTED = 20

/** The text by which a field's value names an item. Selectors, merges and diffs all go by it. */
export function spellField(value: Node | undefined): string | undefined {
  const scalar = value?.kind === 'tagged' && !value.isMarker ? value.content : value
  return scalar?.kind === 'scalar' ? nameKey(scalar) : undefined
}

/** The selector that names an item by some of its fields. There is none if it lacks one, or one is secret. */
export function describeItem(item: Node, paths: readonly DataPath[]): Selector | undefined {
  const fields = paths.flatMap((path) => {
    const value = findNode(item, path)
    const text = spellField(value)
    return value && text !== undefined && !holdSecret([value]) ? { path, text } : []
  })
  return fields.length === paths.length ? { fields } : undefined
}

/** The index of the one item that a selector matches. Any other number of them is an error, which stands `at` their list. */
export function selectItem(items: readonly Node[], selector: Selector, at?: Place): number {
  const matches = items.flatMap((item, index) => (isMatch(item, selector) ? index : []))
  const [first, second] = matches
  if (first !== undefined && second === undefined) return first
  const name = formatSelectorPath([selector])
  if (first !== undefined) {
    const places = matches
      .slice(0, MOST_LISTED)
      .flatMap((index) => items[index] ?? [])
      .map((item) => formatLocation(locate(item)))
    throw new YrefError('ambiguous-selector', `${name} matches ${matches.length} items`, {
      at,
      help: `add a field that tells them apart; they are at ${listNames(places, ', ', MOST_LISTED)}`,
    })
  }
  const paths = selector.fields.map(({ path }) => path)
  const others = [
    ...new Set(
      items
        .flatMap((item) => describeItem(item, paths) ?? [])
        .map((each) => formatSelectorPath([each])),
    ),
  ]
  const near = nearest(name, others)
  const known =
    others.length > 0
      ? `there are: ${listNames(others, ', ', MOST_LISTED)}`
      : 'no item has those fields'
  throw new YrefError('path-not-found', `nothing matches ${name}`, {
    at,
    help: near === undefined ? known : `did you mean ${near}? ${known}`,
  })
}

function isMatch(item: Node, { fields }: Selector): boolean {
  return fields.every(({ path, text }) => {
    const value = findNode(item, path)
    return spellField(value) === text || (value?.kind === 'scalar' && value.text === text)
  })
}

/**
 * Puts an index in place of each selector, in each document in which they match. One at the start
 * chooses a document or, if the only one is a list, an item. What follows the last need not exist.
 */
export function bindSelectors(
  documents: readonly Node[],
  path: SelectorPath,
): {
  /** The document's index. */
  document: number
  /** The path in it. */
  path: DataPath
}[] {
  const [first, ...rest] = path
  const isOneList = documents.length === 1 && documents[0]?.kind === 'sequence'
  const chosen =
    typeof first === 'object' && !isOneList ? selectItem(documents, first, documents[0]) : undefined
  const misses: YrefError[] = []
  const bound = documents.flatMap((root, document) => {
    if (chosen !== undefined && chosen !== document) return []
    try {
      return { document, path: bindPath(root, chosen === undefined ? path : rest) }
    } catch (error) {
      if (!(error instanceof YrefError) || error.code !== 'path-not-found') throw error
      misses.push(error)
      return []
    }
  })
  // A document that has the list says most.
  const miss = misses.find(({ subject }) => subject === undefined) ?? misses[0]
  if (bound.length === 0 && miss) throw miss
  return bound
}

function bindPath(root: Node, steps: SelectorPath): DataPath {
  const path: (string | number)[] = []
  const route = [root]
  for (const step of steps) {
    const node = route[path.length]
    if (typeof step === 'object' && node?.kind !== 'sequence') {
      const subject = showDataPath(route, path.slice(0, route.length))
      const message = node
        ? `${subject} is ${describeNode(node)}, and so has no ${formatSelectorPath([step])}`
        : `there is no ${subject}`
      throw new YrefError('path-not-found', message, { at: route.at(-1), subject })
    }
    const key =
      typeof step === 'object'
        ? selectItem(node?.kind === 'sequence' ? node.items : [], step, node)
        : step
    const child = node && childAt(node, key)
    if (child) route.push(child)
    path.push(key)
  }
  return path
}
