import { statSync } from 'node:fs'
import type { Extent, Location, Use } from '@yref/core'
import type { ProjectView } from '../live/live-project.js'
import {
  covers,
  placeCursor,
  distinctSpans,
  measureReference,
  findLoadedFile,
  toSpan,
  type Cursor,
  type Span,
} from './places.js'

/** A stretch of text that leads somewhere. */
interface Jump {
  readonly from: Extent
  readonly to: readonly Span[]
  readonly isValue?: boolean
}

/** Where the path, name or tag at a point leads. */
export function findDefinition(
  project: ProjectView,
  at: Location,
): { from: Span; to: Span[] } | undefined {
  const cursor = placeCursor(project, at)
  const leads = cursor ? listJumps(cursor).filter(({ from }) => covers(from, cursor)) : []
  const width = ({ from }: Jump): number => from.end - from.offset
  const [narrowest] = leads.toSorted((a, b) => width(a) - width(b))
  if (!narrowest) return undefined
  const alike = leads.filter((lead) => width(lead) === width(narrowest))
  // Of a file and a value in it, the value says more.
  const best = alike.some(({ isValue }) => isValue) ? alike.filter(({ isValue }) => isValue) : alike
  return { from: toSpan(narrowest.from), to: distinctSpans(best.flatMap(({ to }) => to)) }
}

/** The stretches of a file that lead to another. One that leads to several is no link: an editor cannot open a folder. */
export function listLinks(project: ProjectView, file: string): (Span & { to: Span })[] {
  const found = findLoadedFile(project, file)
  const links = (found ? listJumps(found, true) : []).flatMap(({ from, to }) => {
    const [first, second] = to
    return first && first.path !== file && !second ? { ...toSpan(from), to: first } : []
  })
  return distinctSpans(links)
}

function listJumps({ loads, source }: Omit<Cursor, 'offset'>, argumentsOnly = false): Jump[] {
  const leads: Jump[] = []
  for (const load of loads) {
    const byCarrier = new Map<Use['by'], Use[]>()
    for (const use of load.listUses(source.path))
      if (byCarrier.get(use.by)?.push(use) === undefined) byCarrier.set(use.by, [use])
    for (const [by, uses] of byCarrier) {
      const own = uses.flatMap((use) => toJump(use, uses) ?? [])
      leads.push(...own)
      if (!by || (argumentsOnly && own.length > 0)) continue
      // The tag itself leads where its argument does, or else to where its value is written.
      const to = own.findLast(({ to }) => to.length > 0)?.to ?? listOrigins(uses)
      const isNamed = argumentsOnly && by.kind === 'tagged' && by.content.kind === 'scalar'
      if (!argumentsOnly || isNamed)
        leads.push({ from: measureReference(isNamed ? by.content : by), to })
    }
  }
  return leads.filter(({ from, to }) => from.source.path === source.path && to.length > 0)
}

function toJump(use: Use, siblings: readonly Use[]): Jump | undefined {
  if (use.kind === 'value' || !use.argument) return undefined
  const from = use.argument
  if (use.kind === 'citation') return { from, to: [toSpan(use.node)], isValue: true }
  if (use.kind === 'anchor')
    return {
      from,
      to: use.anchor
        ? [toSpan({ ...use.anchor, end: use.anchor.offset + 1 + use.name.length })]
        : [],
    }
  if (use.kind !== 'probe') return { from, to: use.paths.map(spanTop) }
  // A folder is probed, and stands for the files that the tag then opens.
  const opened = siblings.flatMap((each) =>
    each.kind === 'file' && !each.argument ? each.paths : [],
  )
  // A file is probed by a tag that is kept for another tool to read.
  const files =
    opened.length > 0
      ? opened
      : use.paths.filter((each) => statSync(each, { throwIfNoEntry: false })?.isFile())
  return { from, to: files.map(spanTop) }
}

function listOrigins(uses: readonly Use[]): Span[] {
  return uses.flatMap((use) => {
    if (use.kind !== 'value' || !use.by) return []
    const { source, offset } = use.node
    const isOwn =
      source === use.by.source &&
      (use.by.kind === 'tagged' ? offset >= use.by.offset : offset === use.by.offset)
    return isOwn ? [] : toSpan(use.node)
  })
}

function spanTop(file: string): Span {
  const start = { line: 1, column: 1 }
  return { path: file, start, end: start }
}
