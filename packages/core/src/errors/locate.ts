import { shortPath } from '#platform'
import { endOf } from '../source/extent.js'
import type { Place } from '../source/source.js'
import { isLeftOut } from '../source/syntax.js'
import { findWritten } from '../source/written.js'
import { printable } from './wording.js'

/** A position in a file. */
export interface Location {
  /** The file's real path, or `<text>` for text that was given without one. */
  readonly path: string
  /** The line, from 1. */
  readonly line: number
  /** The column, from 1, in UTF-16 code units as editors count. */
  readonly column: number
}

/** A source line, shortened if it is long, with the part to underline. */
export interface Excerpt {
  /** The line's text. */
  readonly text: string
  /** The index in `text` at which the underline starts. */
  readonly start: number
  /** How many characters it covers. */
  readonly length: number
}

const LONGEST_TOKEN = 1000
const SHOWN_BEFORE = 60
const SHOWN_IN_ALL = 120
const TOKEN = /^(?:#.*|"(?:[^"\\]|\\.)*"|'[^']*'|.(?:(?!:(?:\s|$))[^\s,\]}])*)/u

/** Works out the line and column of a node or a comment. */
export function locate({ source, offset }: Place): Location {
  const { index, start } = source.lineAt(offset)
  return { path: source.path, line: source.firstLine + index, column: offset - start + 1 }
}

/** Where the node at a place ends or, if no node starts there, its token. */
export function locateEnd(place: Place): Pick<Location, 'line' | 'column'> {
  const { line, column } = locate({ source: place.source, offset: findEnd(place) })
  return { line, column }
}

/** The offset at which the node at a place ends or, if no node starts there, its token. */
export function findEnd(place: Place & { readonly kind?: string }): number {
  const { source, offset } = place
  const nodes = findWritten(place).map(({ node }) => node)
  const node = nodes.find((each) => each.kind === place.kind && !isLeftOut(each)) ?? nodes[0]
  const end = node ? endOf(node) : offset
  if (end > offset) return end
  const rest = source.text.slice(
    offset,
    Math.min(offset + LONGEST_TOKEN, source.lineAt(offset).end),
  )
  return offset + (TOKEN.exec(rest)?.[0].length ?? 0)
}

/** Writes a location as `path:line:column`, with the path as seen from the working directory. */
export function formatLocation({ path, line, column }: Location): string {
  return `${printable(shortPath(path))}:${line}:${column}`
}

/** Cuts out the line that holds a place. */
export function cutExcerpt({ source, offset }: Place): Excerpt {
  const { start, end } = source.lineAt(offset)
  const from = Math.max(start, Math.min(offset - SHOWN_BEFORE, end - SHOWN_IN_ALL))
  const to = Math.min(end, from + SHOWN_IN_ALL)
  const cut = (a: number, b: number): string =>
    printable((source.unmaskedText ?? source.text).slice(a, b))

  const before = (from > start ? '…' : '') + cut(from, offset)
  const rest = cut(offset, to)
  const text = before + rest + (to < end ? '…' : '')
  return { text, start: before.length, length: TOKEN.exec(rest)?.[0].length ?? 1 }
}
