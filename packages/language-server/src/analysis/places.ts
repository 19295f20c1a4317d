import {
  endOf,
  locate,
  type Extent,
  type Location,
  type Place,
  type Source,
  type SourceNode,
} from '@yref/core'
import type { EntryLoad } from '../live/entry-load.js'
import type { ProjectView } from '../live/live-project.js'

/** A line and a column, both from 1. The column counts UTF-16 units. */
export type Point = Pick<Location, 'line' | 'column'>

/** A stretch of a file. */
export interface Span {
  readonly path: string
  readonly start: Point
  readonly end: Point
}

/** New text for a stretch. */
export interface Edit extends Span {
  readonly text: string
}

/** A point in a file that some entries use. */
export interface Cursor {
  readonly loads: readonly EntryLoad[]
  readonly source: Source
  readonly offset: number
}

/** The entries that use a file, and the file as they have read it. */
export function findLoadedFile(
  project: ProjectView,
  path: string,
): Omit<Cursor, 'offset'> | undefined {
  const loads = project.loads.filter(({ reach }) => reach.has(path))
  for (const load of loads) {
    const source = load.findSource(path)
    if (source) return { loads, source }
  }
  return undefined
}

/** There is none in a file that no entry uses, or that does not parse. */
export function placeCursor(project: ProjectView, at: Location): Cursor | undefined {
  const file = findLoadedFile(project, at.path)
  return file && { ...file, offset: toOffset(file.source.text, at) }
}

/** The index of a point in a text whose lines end in `\n`. */
export function toOffset(text: string, { line, column }: Point): number {
  let start = 0
  for (let count = 1; count < line; count++) start = text.indexOf('\n', start) + 1 || text.length
  const end = text.indexOf('\n', start)
  return Math.min(start + column - 1, end < 0 ? text.length : end)
}

/** The span of an extent, or of a place alone. */
export function toSpan({ source, offset, end = offset }: Place & Partial<Extent>): Span {
  const point = (at: number): Point => {
    const { line, column } = locate({ source, offset: at })
    return { line, column }
  }
  return { path: source.path, start: point(offset), end: point(end) }
}

/** A cursor just past the end still counts, as it does in any editor. */
export function covers(extent: Extent | undefined, { source, offset }: Place): boolean {
  return extent?.source.path === source.path && extent.offset <= offset && offset <= extent.end
}

/** A tag with its scalar, or an alias. Of a tag on a collection, only the tag. */
export function measureReference(node: Parameters<typeof endOf>[0]): Extent {
  const { source, offset } = node
  const isOnCollection = node.kind === 'tagged' && node.content.kind !== 'scalar'
  return { source, offset, end: isOnCollection ? offset + node.tag.length : endOf(node) }
}

/** Every node of a file as it is written, each with whether it is a key. */
export function* walkNodes({ documents }: Source): Generator<[node: SourceNode, isKey: boolean]> {
  const pending = documents.map(({ root }): [SourceNode, boolean] => [root, false])
  for (let next = pending.pop(); next; next = pending.pop()) {
    yield next
    const [node] = next
    if (node.kind === 'tagged') pending.push([node.content, false])
    if (node.kind === 'sequence') for (const item of node.items) pending.push([item, false])
    if (node.kind === 'mapping')
      for (const { key, value } of node.entries) pending.push([key, true], [value, false])
  }
}

/** Drops the spans that repeat one, as when two entries use a file. */
export function distinctSpans<T extends Span>(spans: readonly T[]): T[] {
  return [
    ...new Map(
      spans.map((span) => [`${span.path}\0${span.start.line}\0${span.start.column}`, span]),
    ).values(),
  ]
}
