import { countWhile } from './search.js'
import type { Anchor, Comment, Line, Source, SourceDocument, SourceNode } from './source.js'

/** The extent of a scalar whose lines could be taken for comments. */
export type ScalarSpan = readonly [start: number, end: number]

/** What a source is, before it has text. */
export interface SourceName extends Pick<Source, 'path' | 'folder' | 'trail' | 'secret'> {
  readonly firstLine: number
}

/** @internal A source. Whatever only errors or some plugins need is worked out on first use. */
export class SourceFile implements Source {
  readonly path: string
  readonly folder: string
  readonly trail: readonly string[] | undefined
  readonly firstLine: number
  readonly text: string
  secret: boolean
  documents: readonly SourceDocument[] = []
  definitions: readonly Anchor[] = []
  size = { bytes: 0, nodes: 0 }
  scalarSpans: readonly ScalarSpan[] = []
  declare isStrict?: () => boolean
  #anchors: Map<string, SourceNode> | undefined
  #comments: Comment[] | undefined
  /** Indexed only as far as has been asked for. A start past the text closes the last line. */
  readonly #lineStarts = [0]

  constructor({ path, folder, trail, firstLine, secret }: SourceName, text: string) {
    this.path = path
    this.folder = folder
    this.trail = trail
    this.firstLine = firstLine
    this.secret = secret
    this.text = text
  }

  get anchors(): ReadonlyMap<string, SourceNode> {
    return (this.#anchors ??= new Map(this.documents.flatMap(({ anchors }) => [...anchors])))
  }

  get comments(): readonly Comment[] {
    if (this.#comments) return this.#comments
    const comments: Comment[] = []
    let span = 0
    // Not `^` and `$`, which also match beside U+2028.
    for (const match of this.text.matchAll(/(?<![^\n])([ \t]*)(#[^\n]*)/g)) {
      const [, { length: indent } = '', text = ''] = match
      const offset = match.index + indent
      while ((this.scalarSpans[span]?.[1] ?? Infinity) <= offset) span++
      if (offset >= (this.scalarSpans[span]?.[0] ?? Infinity)) continue
      comments.push({ kind: 'comment', source: this, offset, text, indent })
    }
    return (this.#comments = comments)
  }

  markSecret(): void {
    this.secret = true
  }

  lineAt(offset: number): Line {
    const { text } = this
    const starts = this.#lineStarts
    for (let last = starts.at(-1) ?? 0; last <= offset && last <= text.length; starts.push(last)) {
      last = text.indexOf('\n', last) + 1 || text.length + 1
    }
    const index = Math.max(
      0,
      Math.min(
        countWhile(starts, (start) => start <= offset),
        starts.length - 1,
      ) - 1,
    )
    return { index, start: starts[index] ?? 0, end: (starts[index + 1] ?? 0) - 1 }
  }
}
