import path from 'node:path'
import {
  createLoader,
  endOf,
  locate,
  type Extent,
  type Location,
  type Node,
  type Place,
  type Use,
} from '@yref/core'
import type { EntryLoad } from '../live/entry-load.js'
import type { ProjectView } from '../live/live-project.js'
import { traceKey, type Fate } from './key-fate.js'
import { code, prose, summarizeValue, valueBlock } from './markdown.js'
import {
  covers,
  placeCursor,
  measureReference,
  walkNodes,
  toSpan,
  type Cursor,
  type Span,
} from './places.js'

const MOST_VALUES = 3
const MOST_ENTRIES = 12

/** What to say of the reference or the key at a point, in Markdown. */
export function describeHover(
  project: ProjectView,
  at: Location,
): { span: Span; markdown: string } | undefined {
  const cursor = placeCursor(project, at)
  if (!cursor || cursor.source.secret) return undefined
  const [extent, parts] = onReference(project, cursor) ?? onKey(project, cursor) ?? []
  return extent && parts?.length
    ? { span: toSpan(extent), markdown: parts.join('\n\n') }
    : undefined
}

function onReference(project: ProjectView, cursor: Cursor): [Extent, string[]] | undefined {
  const { loads, source } = cursor
  const placeOf = (use: Use): Extent | undefined =>
    use.kind === 'value' ? use.by && measureReference(use.by) : use.argument
  const here = loads.flatMap((load) =>
    load
      .listUses(source.path)
      .filter((use) => covers(placeOf(use), cursor))
      .map((use) => ({ load, use })),
  )
  const cited = here.filter(({ use }) => use.kind === 'citation')
  const written = [...walkNodes(source)].find(
    ([node]) =>
      (node.kind === 'tagged' || node.kind === 'alias') && covers(measureReference(node), cursor),
  )?.[0]
  // A path inside a tag's mapping speaks for its tag.
  const carrier = written ?? here.find(({ use }) => use.by?.kind === 'tagged')?.use.by
  if (!carrier) return undefined

  const values =
    cited.length > 0
      ? cited
      : loads.flatMap((load) =>
          load
            .listUses(source.path)
            .filter((use) => use.kind === 'value' && use.by?.offset === carrier.offset)
            .map((use) => ({ load, use })),
        )
  const blocks = new Map<string, Set<string>>()
  for (const { load, use } of values) {
    if (!('node' in use) || blocks.size > MOST_VALUES) continue
    const block = valueBlock(use.node)
    blocks.set(block, (blocks.get(block) ?? new Set<string>()).add(nameEntry(project, load)))
  }
  const parts = [...blocks]
    .slice(0, MOST_VALUES)
    .flatMap(([block, names]) =>
      blocks.size > 1 ? [`In ${[...names].slice(0, MOST_ENTRIES).join(', ')}:`, block] : [block],
    )
  if (blocks.size > MOST_VALUES) parts.push('It has other values too.')

  const tag =
    carrier.kind === 'tagged' &&
    loads[0] &&
    createLoader(loads[0].target.options).tags.find(({ name }) => name === carrier.tag)
  if (tag)
    parts.push([code(tag.usage), ...(tag.description ? [prose(tag.description)] : [])].join('  \n'))
  return [(cited[0] && placeOf(cited[0].use)) ?? measureReference(carrier), parts]
}

function onKey(project: ProjectView, cursor: Cursor): [Extent, string[]] | undefined {
  const { source, offset, loads } = cursor
  for (const [key, isKey] of walkNodes(source)) {
    if (!isKey || key.kind !== 'scalar' || key.offset > offset || endOf(key) < offset) continue
    const shown = loads
      .filter(({ evaluation }) => evaluation.report.documents)
      .slice(0, MOST_ENTRIES)
    const lines = shown.flatMap((load) =>
      (load.evaluation.report.documents ?? [])
        .flatMap((document) => traceKey(key, document))
        .map((fate) => `- ${nameEntry(project, load)}: ${describeFate(project, fate)}`),
    )
    if (loads.length > MOST_ENTRIES) lines.push(`- and ${loads.length - MOST_ENTRIES} more entries`)
    return [measureReference(key), lines.length > 0 ? [lines.join('\n')] : []]
  }
  return undefined
}

function describeFate(project: ProjectView, { path, winner, losers }: Fate): string {
  const value = (node: Node): string =>
    `${code(summarizeValue(node))} at ${code(formatPlace(project, node))}`
  if (winner) return `${code(path)} is overridden by ${value(winner)}`
  return (
    code(path) +
    (losers.length > 0 ? ` overrides ${losers.slice(0, MOST_VALUES).map(value).join(', ')}` : '')
  )
}

function nameEntry(project: ProjectView, load: EntryLoad): string {
  return code(project.nameEntry(load))
}

function formatPlace({ root }: ProjectView, place: Place): string {
  const { path: file, line } = locate(place)
  return `${path.relative(root, file)}:${line}`
}
