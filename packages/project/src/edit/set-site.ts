import path from 'node:path'
import {
  describeNode,
  findWritten,
  formatDataPath,
  isSecret,
  YrefError,
  type Node,
  type Report,
  type SelectorPath,
  type Use,
} from '@yref/core'
import { findDifferences } from '../compare/comparer.js'
import type { LoadedTarget } from '../tasks/entries.js'
import { proposeNewItems } from './add-item.js'
import { findStrongestMapping, proposeAdditions } from './add-key.js'
import { type Wrapper } from './nesting.js'
import { hasTag, nest, readNewValue, type NewValue, type Reading } from './new-value.js'
import { proposeReplacements } from './replace-value.js'
import {
  findInResult,
  followInDocuments,
  madeError,
  refuseMissing,
  secretError,
  type Reach,
  type Site,
  type Way,
} from './site.js'
import { findWrittenItem } from './written-entries.js'

/** What `set` was given. */
interface Wish {
  readonly value: string
  readonly as: Reading
  readonly isNewItem: boolean
}

/** The site in each of the documents that have most of the path. */
export function findSetSites(
  { target, report }: LoadedTarget,
  steps: SelectorPath,
  { value: given, as, isNewItem }: Wish,
): Site[] {
  const all = followInDocuments(report, steps)
  const countMissing = (reach: Reach): number => reach.path.length - reach.depth
  // An empty document in a stream is one that is switched off.
  const open = all.filter(
    (reach) =>
      canGrow(reach, isNewItem) && !(all.length > 1 && reach.path.length > 0 && isNull(reach.root)),
  )
  const fewest = open.reduce((least, reach) => Math.min(least, countMissing(reach)), Infinity)
  const notList = all.find((reach) => countMissing(reach) === 0)
  if (open.length === 0 && notList)
    throw new YrefError(
      'not-editable',
      `${formatDataPath(notList.path)} is ${describeNode(notList.node)}, and so takes no item`,
      { at: notList.node },
    )
  if (open.length === 0) refuseMissing(all)

  return open
    .filter((reach) => countMissing(reach) === fewest)
    .map((reach): Site => {
      const { document, root, path: keys, depth, node } = reach
      const isWhole = depth === keys.length
      const value = readNewValue(
        given,
        isWhole && !isNewItem ? node : undefined,
        as,
        target.options,
      )
      const isGiven = (now: Node): boolean =>
        hasTag(value.node) || findDifferences([value.node], [now], { keyOrder: true }).length === 0
      const isMet = (after: Report): boolean => {
        const now = findInResult(after, document, keys)
        if (!isNewItem || !now) return now !== undefined && isGiven(now)
        const old = isWhole && node.kind === 'sequence' ? node.items : []
        const items = now.kind === 'sequence' ? now.items : []
        // Under some rules, a layer's items do not come last.
        const index = findDifferences(old, items)[0]?.document ?? 0
        const item = items[index]
        return (
          item !== undefined &&
          isGiven(item) &&
          findDifferences(old, items.toSpliced(index, 1)).length === 0
        )
      }
      const isSame =
        isWhole &&
        !isNewItem &&
        value.node.kind === 'scalar' &&
        node.kind === 'scalar' &&
        value.node.text === node.text &&
        isMet(report)
      return {
        ...{ document, root, path: keys, value, isNewItem, isMet },
        scope: keys.slice(0, node.kind === 'mapping' ? depth + 1 : depth),
        at: (!isWhole && findStrongestMapping(node, report.uses)?.node) || node,
        listWays() {
          const ways = listWays(reach, value, isNewItem, report.uses)
          return isSame ? [[]] : ways
        },
      }
    })
}

function canGrow({ path: keys, depth, node }: Reach, isNewItem: boolean): boolean {
  if (depth === keys.length) return !isNewItem || node.kind === 'sequence' || isNull(node)
  return (
    (node.kind === 'mapping' || isNull(node)) &&
    keys.slice(depth).every((key) => typeof key === 'string')
  )
}

function isNull(node: Node): boolean {
  return node.kind === 'scalar' && node.value === null
}

function listWays(
  { path: keys, depth, node }: Reach,
  value: NewValue,
  isNewItem: boolean,
  uses: readonly Use[],
): Way[] {
  const name = formatDataPath(keys.slice(0, depth))
  if (isSecret(node) && !node.source.secret) throw secretError(name)
  const wrappers: Wrapper[] = [
    ...keys.slice(depth).map((key) => ({ key: String(key) })),
    ...(isNewItem ? [{ items: [] }] : []),
  ]
  const [first, ...rest] = wrappers
  if (first && 'key' in first && node.kind === 'mapping') {
    const mapping = findStrongestMapping(node, uses)
    if (!mapping) throw madeError(name, node)
    return proposeAdditions(mapping, first.key, nest(value, rest))
  }
  if (first && node.kind === 'sequence') {
    // A list that layers add to is written in several places. Its last item, or its first, is in the strongest.
    const lists = [
      ...findWritten(node),
      ...[node.items.at(-1), node.items[0]].flatMap(
        (item) => (item && findWrittenItem(item, uses)?.holder) ?? [],
      ),
    ]
    const ways = lists.flatMap(({ node: list, isInBrackets }) =>
      list.kind === 'sequence' ? proposeNewItems(list, isInBrackets, value) : [],
    )
    if (ways.length === 0) throw madeError(name, node)
    return ways
  }
  // A key that is left without a value shares its place with that value, which comes last.
  const here = findWritten(node).filter((each) => each.node.kind === node.kind)
  const written =
    node.kind === 'scalar'
      ? node.style &&
        here.findLast((each) => each.node.kind === 'scalar' && each.node.text === node.text)
      : here[0]
  if (!written || !path.isAbsolute(node.source.path)) throw madeError(name, node)
  return proposeReplacements(written, nest(value, wrappers))
}
