import { endOfLine, skip, SPACE } from '../source/scan.js'
import { countWhile, lastWhile } from '../source/search.js'
import type { Place, Source, SourceNode } from '../source/source.js'
import { stripTag } from '../source/syntax.js'
import { isComment, NO_LINES, onOwnLine, type CommentLine } from './lines.js'
import { MODELINE, SourceLayout } from './source-layout.js'
import { Slot } from './slot.js'

/** A directive, or the end of a document. */
const SKIPPED = /(?<![^\n])(?:%|\.\.\.(?![^ \t\n]))/y
const MARKER = /(?<![^\n])---(?![^ \t\n])/y

/** A place, and the kind of node that is looked for there. */
export type Sought = Place & { readonly kind: string }

/** What is written around the root of a document. */
export interface Margins {
  /** The lines above its `---`, if it has one. */
  readonly aboveMarker: readonly CommentLine[] | undefined
  /** The lines above its content that do not go with its first entry. */
  readonly opening: readonly CommentLine[]
  /** The lines after the `...` of a file's last document. */
  readonly closing: readonly CommentLine[]
}

/** Finds where nodes are written. It looks only into the collections that it is asked about. */
export class SlotFinder {
  readonly #entries: ReadonlySet<Source>
  readonly #topLines: string
  readonly #seesSecrets: boolean
  readonly #roots = new Map<Source, readonly Slot[]>()
  readonly #margins = new Map<Slot, Margins>()
  /** Where the last key was found. */
  #siblings: readonly Slot[] = []
  #index = 0

  /**
   * @param entries - The files that the output stands for, as opposed to those that were included.
   * @param topLines - Lines that have been written already, and are left out of any file that starts with them.
   * @param seesSecrets - Whether secret files have slots too, as they must to be edited.
   */
  constructor(entries: ReadonlySet<Source>, topLines = '', seesSecrets = false) {
    this.#seesSecrets = seesSecrets
    this.#entries = entries
    this.#topLines = topLines
  }

  /** A source's text, without the comments that must not be copied from it. */
  readLayout(source: Source): SourceLayout {
    return new SourceLayout(source, this.#entries.has(source), this.#topLines)
  }

  /** The slot whose value stands at a place, with or without its tag. `likely` is tried first. */
  findValueSlot(node: Sought, likely?: Slot): Slot | undefined {
    if (likely?.value.source === node.source && isAt(likely.value, node)) return likely
    let slot = this.#findRoot(node)
    while (slot && !isAt(slot.value, node) && !isAt(stripTag(slot.value), node))
      slot = findChildSlot(slot, node)
    return slot
  }

  /** The slot whose key stands at a place. */
  findKeySlot(node: Sought): Slot | undefined {
    // Keys are mostly asked for in the order in which they are written.
    const next = this.#siblings[this.#index + 1]
    if (next?.key?.source === node.source && isAt(next.key, node)) {
      this.#index++
      return next
    }
    for (let slot = this.#findRoot(node); slot;) {
      const { children } = slot
      const index = countWhile(children, ({ start }) => start <= node.offset) - 1
      slot = children[index]
      if (!slot?.key || !isAt(slot.key, node)) continue
      this.#siblings = children
      this.#index = index
      return slot
    }
    return undefined
  }

  /** What is written around a root. */
  getMargins(slot: Slot): Margins | undefined {
    return this.#margins.get(slot)
  }

  /** A secret file has no layout, since its comments may tell as much as its values. */
  #findRoot({ source, offset }: Place): Slot | undefined {
    if (source.secret && !this.#seesSecrets) return undefined
    let roots = this.#roots.get(source)
    if (!roots) this.#roots.set(source, (roots = this.#makeRoots(source)))
    return lastWhile(roots, ({ value }) => value.offset <= offset)
  }

  #makeRoots(source: Source): Slot[] {
    const layout = this.readLayout(source)
    const { text, documents } = source
    let previous = -1
    return documents.map(({ root }, index) => {
      let at = skip(SPACE, text, Math.max(previous, 0))
      while (skip(SKIPPED, text, at) > at) at = skip(SPACE, text, endOfLine(text, at))
      const start = skip(MARKER, text, at)
      const slot = new Slot(layout, 'root', undefined, root, start, -1, false)
      const before = layout.linesBetween(previous, at, 0)
      const isLast = index === documents.length - 1
      this.#margins.set(slot, {
        aboveMarker: start > at ? before : undefined,
        opening: start > at ? splitOffOpening(slot, NO_LINES) : splitOffOpening(slot, before),
        closing: isLast ? layout.linesBetween(slot.end, text.length, 0) : NO_LINES,
      })
      previous = slot.end
      return slot
    })
  }
}

/**
 * Splits the lines above a root in two: the document's opening, which it gives, and the comment
 * that touches the first entry, which stays with that entry.
 */
function splitOffOpening(root: Slot, before: readonly CommentLine[]): readonly CommentLine[] {
  if (!root.holdsBlock) return [...before, ...root.inner]
  const isBare = root.valueStart === root.start
  const lines = isBare
    ? before.map(({ indent, text }) => ({ indent: indent - root.valueColumn, text }))
    : root.leading
  const cut = lines.findLastIndex((line) => !isComment(line) || MODELINE.test(line.text)) + 1
  root.leading = lines.slice(cut)
  return [...(isBare ? NO_LINES : before), ...onOwnLine(root.comment), ...lines.slice(0, cut)]
}

function findChildSlot({ children }: Slot, { offset }: Place): Slot | undefined {
  return lastWhile(children, ({ start }) => start <= offset)
}

function isAt(written: SourceNode, sought: Sought): boolean {
  return written.offset === sought.offset && written.kind === sought.kind
}
