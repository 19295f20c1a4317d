import { endOfLine, findColumn, skip, skipBlanks } from '../source/scan.js'
import { countWhile } from '../source/search.js'
import type { Anchor, Source, SourceNode } from '../source/source.js'
import { isComment, NO_LINES, type CommentLine } from './lines.js'

/** What YAML 1.1 takes for a line break, and what readers refuse outside an escape. */
// eslint-disable-next-line no-control-regex -- they are what it looks for
export const UNSAFE = /[\0-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g
/**
 * A `# yaml-language-server:` comment. It tells an editor about the file that holds it, and so is
 * wrong in any other.
 */
export const MODELINE = /^#\s*yaml-language-server\s*:/
/** Comments that only work at the very top of a file, such as `#!/bin/sh` or `#cloud-config`. */
export const TOP_LINES = /^(?:## *template:.*\n)?(?:#(?:[!%]|cloud-config\b).*\n)?/
/** Text that only a lenient load may have accepted, such as `a#b` as a comment, `\'` or `[-]`. */
const LIBERTY = /[^ \t\n]#|\\'|-[,\]}]/
/** Whatever stands before a comment, between two nodes. A tag, an anchor or a `%TAG` may hold a `#`. */
const BEFORE_COMMENT = /(?:%TAG(?:[ \t]+[^ \t\n]+){2}|[!&][^ \t\n]*|[^#\n])*/y

/** The text of one source: its comments, and which stretches of it may be copied. */
export class SourceLayout {
  readonly source: Source
  readonly text: string
  /** Whether it has `%` lines, without which its tags and scalars may mean something else. */
  readonly hasDirectives: boolean
  readonly #isUnsafe: boolean
  /** Where the comments stand that are left out. */
  readonly #omitted: ReadonlySet<number>
  /**
   * The offsets of those comments and of the anchors, in order. Text with one in it cannot be
   * copied.
   */
  readonly #obstacles: readonly number[]
  #anchors: Map<SourceNode, Anchor> | undefined

  constructor(source: Source, isEntry: boolean, topLines = '') {
    const { text, definitions, instructions = [] } = source
    this.source = source
    this.text = text
    this.hasDirectives = text.startsWith('%') || text.includes('\n%')
    this.#isUnsafe = text.search(UNSAFE) >= 0
    const modelines =
      isEntry || !text.includes('yaml-language-server')
        ? []
        : source.comments.filter((comment) => MODELINE.test(comment.text))
    const hoisted =
      topLines && text.startsWith(topLines)
        ? source.comments.filter(({ offset }) => offset < topLines.length)
        : []
    this.#omitted = new Set([
      ...instructions,
      ...[...modelines, ...hoisted].map(({ offset }) => offset),
    ])
    this.#obstacles = [...this.#omitted, ...definitions.map(({ offset }) => offset)].sort(
      (a, b) => a - b,
    )
  }

  /** Whether a stretch holds nothing that must be left out, escaped or mended. */
  mayCopy(start: number, end: number): boolean {
    const obstacles = this.#obstacles
    if (
      obstacles.length > 0 &&
      (obstacles[countWhile(obstacles, (offset) => offset < start)] ?? end) < end
    )
      return false
    if (this.#isUnsafe && this.text.slice(start, end).search(UNSAFE) >= 0) return false
    return this.isStrict || !LIBERTY.test(this.text.slice(start, end))
  }

  /** Whether it is valid YAML, and not only what a lenient load reads. */
  get isStrict(): boolean {
    return this.source.isStrict?.() ?? true
  }

  /** Where the anchor of a node ends, or 0. */
  endOfAnchor(node: SourceNode): number {
    this.#anchors ??= new Map(this.source.definitions.map((anchor) => [anchor.node, anchor]))
    const anchor = this.#anchors.get(node)
    return anchor ? anchor.offset + 1 + anchor.name.length : 0
  }

  /** The comment on the rest of a line, with the space before it, if it starts before `limit`. */
  commentAfter(offset: number, limit = Infinity): string {
    const { text } = this
    let hash = offset
    if (limit === Infinity) hash = skip(BEFORE_COMMENT, text, offset)
    else hash += skip(BEFORE_COMMENT, text.slice(offset, limit), 0)
    if (text[hash] !== '#' || hash >= limit) return ''
    let start = hash
    while (start > offset && text[start - 1] === ' ') start--
    return (text.slice(start, hash) || ' ') + this.#comment(hash)
  }

  /**
   * Where the comment lines start that touch a line's first word from above, no earlier than `floor`.
   * Those that speak to a tool, or of the whole file, are not among them.
   */
  findCommentAbove(word: number, floor: number): number {
    const { text } = this
    const limit = Math.max(floor, TOP_LINES.exec(text)?.[0].length ?? 0)
    let first = word
    let line = word - findColumn(text, word)
    if (skipBlanks(text, line) < word) return word
    while (line > limit) {
      line -= findColumn(text, line - 1) + 1
      const hash = skipBlanks(text, line)
      const comment = text.slice(hash, endOfLine(text, hash))
      if (hash < limit || !/^#(?![!%])/.test(comment) || MODELINE.test(comment)) break
      first = hash
    }
    return first
  }

  /** The comments and blank lines after the line that holds `after`, up to `end`. */
  linesBetween(after: number, end: number, column: number): readonly CommentLine[] {
    const { text } = this
    const first = after < 0 ? 0 : after + text.slice(after, end).indexOf('\n') + 1
    if (first === after || first >= end) return NO_LINES
    const lines: CommentLine[] = []
    let skipsBlanks = false
    for (let start = first; start < end; start = endOfLine(text, start) + 1) {
      const at = skipBlanks(text, start)
      if (at >= end) break
      if (text[at] === '\n') {
        if (!skipsBlanks) lines.push({ indent: 0, text: '' })
      } else if (this.#omitted.has(at)) {
        // The blank lines on both sides of it would add up.
        skipsBlanks = !lines.slice(-1).some(isComment)
      } else {
        const comment =
          text[at] === '#' ? this.#comment(at) : this.commentAfter(at, end).trimStart()
        const indent = text[at] === '#' ? at - start - column : 0
        // In column 0 it could be read as an instruction, so it keeps one of its spaces.
        if (at > start && comment.startsWith('#!'))
          lines.push({ indent: indent - 1, text: ` ${comment}` })
        else if (comment) lines.push({ indent, text: comment })
        skipsBlanks &&= !comment
      }
    }
    return lines
  }

  #comment(hash: number): string {
    const comment = this.text.slice(hash, endOfLine(this.text, hash))
    return this.#isUnsafe ? comment.replace(UNSAFE, ' ') : comment
  }
}
