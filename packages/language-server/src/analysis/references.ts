import type { Anchor, AnchorUse, Extent, Location } from '@yref/core'
import type { LiveProject } from '../live/live-project.js'
import {
  covers,
  cursorAt,
  distinctSpans,
  extentOf,
  nodesIn,
  spanOf,
  type Cursor,
  type Span,
} from './places.js'

/** The anchor that is defined or named at a cursor, and the text that names it there. */
export function anchorAt(cursor: Cursor): { anchor: Anchor; name: Extent } | undefined {
  const { source, loads } = cursor
  const defined = source.definitions.find((anchor) =>
    covers({ ...nameOf(anchor), offset: anchor.offset }, cursor),
  )
  if (defined) return { anchor: defined, name: nameOf(defined) }
  for (const use of loads.flatMap((load) => load.usesIn(source.path))) {
    if (use.kind !== 'anchor' || !use.anchor || !use.argument) continue
    const isOnAlias = use.by?.kind === 'alias' && covers(extentOf(use.by), cursor)
    if (isOnAlias || covers(use.argument, cursor)) return { anchor: use.anchor, name: use.argument }
  }
  return undefined
}

/** The name in an anchor's definition or in an alias, without its first character. */
export function nameOf({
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
export function anchorUsesIn(project: LiveProject): AnchorUse[] {
  return project.loads.flatMap(({ verdict }) =>
    verdict.report.uses.filter((use) => use.kind === 'anchor'),
  )
}

/** The aliases of an anchor in its own file, also in parts that no entry resolves. */
export function aliasesOf(anchor: Anchor): Extent[] {
  return [...nodesIn(anchor.source)].flatMap(([node]) =>
    node.kind === 'alias' && node.anchor === anchor ? nameOf(node) : [],
  )
}

/** What names the anchor at a point. Elsewhere, what opens the file that a path there names, or this file. */
export function referencesAt(project: LiveProject, at: Location, withDefinition: boolean): Span[] {
  const cursor = cursorAt(project, at)
  const { anchor } = (cursor && anchorAt(cursor)) ?? {}
  if (anchor) {
    const uses = anchorUsesIn(project).filter((use) => isSame(use.anchor, anchor))
    const names = [
      ...(withDefinition ? [nameOf(anchor)] : []),
      ...aliasesOf(anchor),
      ...uses.flatMap(({ argument, by }) => argument ?? (by ? extentOf(by) : [])),
    ]
    return sorted(names)
  }

  const here = cursor?.loads.flatMap((load) => load.usesIn(at.path)) ?? []
  const named = here.find((use) => use.kind === 'file' && cursor && covers(use.argument, cursor))
  const file = (named?.kind === 'file' ? named.paths[0] : undefined) ?? at.path
  const uses = project.loads
    .filter(({ reach }) => reach.has(file))
    .flatMap(({ verdict }) => verdict.report.uses)
  return sorted(
    uses.flatMap((use) =>
      use.kind === 'file' && use.paths.includes(file)
        ? (use.argument ?? (use.by ? extentOf(use.by) : []))
        : [],
    ),
  )
}

function sorted(extents: readonly Extent[]): Span[] {
  const inOrder = extents.toSorted(
    (a, b) => a.source.path.localeCompare(b.source.path) || a.offset - b.offset,
  )
  return distinctSpans(inOrder.map(spanOf))
}
