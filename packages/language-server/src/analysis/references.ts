import type { Anchor, AnchorUse, Extent, Location, PathUse, Use } from '@yref/core'
import type { ProjectView } from '../live/live-project.js'
import {
  covers,
  distinctSpans,
  measureReference,
  placeCursor,
  toSpan,
  walkNodes,
  type Cursor,
  type Span,
} from './places.js'
import { findSecretUses } from './secret-names.js'

/** The anchor that is defined or named at a cursor, and the text that names it there. */
export function findAnchor(cursor: Cursor): { anchor: Anchor; name: Extent } | undefined {
  const { source, loads } = cursor
  const defined = source.definitions.find((anchor) =>
    covers({ ...measureName(anchor), offset: anchor.offset }, cursor),
  )
  if (defined) return { anchor: defined, name: measureName(defined) }
  for (const use of loads.flatMap((load) => load.listUses(source.path))) {
    if (use.kind !== 'anchor' || !use.anchor || !use.argument) continue
    const isOnAlias = use.by?.kind === 'alias' && covers(measureReference(use.by), cursor)
    if (isOnAlias || covers(use.argument, cursor)) return { anchor: use.anchor, name: use.argument }
  }
  return undefined
}

/** The name in an anchor's definition or in an alias, without its first character. */
export function measureName({
  source,
  offset,
  name,
}: Pick<Anchor, 'source' | 'offset' | 'name'>): Extent {
  return { source, offset: offset + 1, end: offset + 1 + name.length }
}

/** Whether two anchors are one, though each entry may have read the file for itself. */
export function isSame(a: Anchor | undefined, b: Anchor): boolean {
  return a?.offset === b.offset && a.source.path === b.source.path
}

/** Every time that any entry looks an anchor up. */
export function listAnchorUses(project: ProjectView): AnchorUse[] {
  return project.loads.flatMap(({ evaluation }) =>
    evaluation.report.uses.filter((use) => use.kind === 'anchor'),
  )
}

/** The aliases of an anchor in its own file, also in parts that no entry resolves. */
export function listAliases(anchor: Anchor): Extent[] {
  return [...walkNodes(anchor.source)].flatMap(([node]) =>
    node.kind === 'alias' && node.anchor === anchor ? measureName(node) : [],
  )
}

/** What names the anchor, the secret or the key's value at a point. Elsewhere, what opens the file that a path there names, or this file. */
export function findReferences(
  project: ProjectView,
  at: Location,
  withDefinition: boolean,
): Span[] {
  const cursor = placeCursor(project, at)
  const { anchor } = (cursor && findAnchor(cursor)) ?? {}
  if (anchor) {
    const uses = listAnchorUses(project).filter((use) => isSame(use.anchor, anchor))
    const names = [
      ...(withDefinition ? [measureName(anchor)] : []),
      ...listAliases(anchor),
      ...uses.flatMap(({ argument, by }) => argument ?? (by ? measureReference(by) : [])),
    ]
    return sorted(names)
  }

  const secretUses = cursor && findSecretUses(project, cursor, withDefinition)
  if (secretUses) return sorted(secretUses)

  const citations = cursor ? findCitations(cursor) : []
  if (citations.length > 0) return sorted(citations)

  const here = cursor?.loads.flatMap((load) => load.listUses(at.path)) ?? []
  const named = here.filter(namesFile).find((use) => cursor && covers(use.argument, cursor))
  const file = named?.paths[0] ?? at.path
  const uses = project.loads
    .filter(({ reach }) => reach.has(file))
    .flatMap(({ evaluation }) => evaluation.report.uses)
  return sorted(
    uses.flatMap((use) =>
      namesFile(use) && use.paths.includes(file)
        ? (use.argument ?? (use.by ? measureReference(use.by) : []))
        : [],
    ),
  )
}

/** The texts that stand for the value of the key at a cursor, as a placeholder or a pointer does. */
function findCitations(cursor: Cursor): Extent[] {
  const { source, loads } = cursor
  const value = [...walkNodes(source)]
    .flatMap(([node]) => (node.kind === 'mapping' ? node.entries : []))
    .find(({ key }) => key.kind === 'scalar' && covers(measureReference(key), cursor))?.value
  if (!value) return []
  return loads
    .flatMap(({ evaluation }) => evaluation.report.uses)
    .flatMap((use) =>
      use.kind === 'citation' &&
      use.node.offset === value.offset &&
      use.node.source.path === source.path
        ? (use.argument ?? [])
        : [],
    )
}

/** A tag that is kept for another tool only probes its path. */
function namesFile(use: Use): use is PathUse {
  return use.kind === 'file' || (use.kind === 'probe' && use.argument !== undefined)
}

function sorted(extents: readonly Extent[]): Span[] {
  const inOrder = extents.toSorted(
    (a, b) => a.source.path.localeCompare(b.source.path) || a.offset - b.offset,
  )
  return distinctSpans(inOrder.map(toSpan))
}
