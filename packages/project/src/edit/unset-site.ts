import {
  findNode,
  formatDataPath,
  spellField,
  YrefError,
  type Node,
  type Report,
  type SelectorPath,
  type Use,
} from '@yref/core'
import { findDifferences } from '../compare/comparer.js'
import type { LoadedTarget } from '../tasks/entries.js'
import { listRemovalMarkers } from './overrides.js'
import { proposeRemovals } from './remove-entry.js'
import { proposeReplacements } from './replace-value.js'
import {
  findInResult,
  followInDocuments,
  madeError,
  refuseMissing,
  type Site,
  type Way,
} from './site.js'
import { findWrittenItem, findWrittenPair } from './written-entries.js'

/** The site in each document that has the path. */
export function findUnsetSites({ report }: LoadedTarget, steps: SelectorPath): Site[] {
  const all = followInDocuments(report, steps)
  const having = all.filter(({ path, depth }) => depth === path.length)
  if (having.length === 0) refuseMissing(all)
  return having.map(({ document, root, path, node }): Site => {
    const [above, last] = [path.slice(0, -1), path.at(-1)]
    const parent = findNode(root, above)
    if (last === undefined || !parent)
      throw new YrefError(
        'not-editable',
        'unset removes a key or an item, and not a whole document',
        { at: node },
      )
    const key =
      parent.kind === 'mapping'
        ? parent.entries.find((entry) => spellField(entry.key) === String(last))?.key
        : undefined
    const isMet = (after: Report): boolean => {
      const now = findInResult(after, document, above)
      if (parent.kind !== 'sequence')
        return now?.kind === 'mapping' && !findInResult(after, document, path)
      return (
        now?.kind === 'sequence' &&
        findDifferences(parent.items.toSpliced(Number(last), 1), now.items).length === 0
      )
    }
    return {
      ...{ document, root, path, isMet },
      scope: parent.kind === 'sequence' ? above : path,
      at: key ?? node,
      listWays: () => listWays(key, node, parent, report.uses, formatDataPath(path)),
    }
  })
}

function listWays(
  key: Node | undefined,
  node: Node,
  parent: Node,
  uses: readonly Use[],
  name: string,
): Way[] {
  const written = key
    ? findWrittenPair(key)
    : parent.kind === 'sequence'
      ? findWrittenItem(node, uses)
      : undefined
  if (!written) throw madeError(name, node)
  const markers = listRemovalMarkers(node, parent)
  return [
    ...proposeRemovals(written),
    ...markers.flatMap(({ value }) => proposeReplacements(written.value, value)),
  ]
}
