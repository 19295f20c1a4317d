import { endOfLine, past, SPACE } from '../source/scan.js'
import { countWhile, lastWhile } from '../source/search.js'
import type { Place, Source, SourceNode } from '../source/source.js'
import { contentOf } from '../source/syntax.js'
import { isComment, NONE, onOwnLine, type Line } from './lines.js'
import { MODELINE, Sheet } from './sheet.js'
import { Slot } from './slot.js'

/** A directive, or the end of a document. */
const SKIPPED = /(?<![^\n])(?:%|\.\.\.(?![^ \t\n]))/y
const MARKER = /(?<![^\n])---(?![^ \t\n])/y

/** A place, and the kind of node that is looked for there. */
export type Sought = Place & { readonly kind: string }

/** What is written around the root of a document. */
export interface Margins {
  /** The lines above its `---`, if it has one. */
  readonly aboveMarker: readonly Line[] | undefined
  /** The lines above its content that do not go with its first entry. */
  readonly opening: readonly Line[]
  /** The lines after the `...` of a file's last document. */
  readonly closing: readonly Line[]
}

/** Finds where nodes are written. It looks only into the collections that it is asked about. */
export class Outline {
  readonly #entries: ReadonlySet<Source>
  readonly #roots = new Map<Source, readonly Slot[]>()
  readonly #margins = new Map<Slot, Margins>()
  /** Where the last key was found. */
  #siblings: readonly Slot[] = []
  #index = 0

  /** The entries are the files that the output stands for, and that no other included. */
  constructor(entries: ReadonlySet<Source>) {
    this.#entries = entries
  }

  /** The slot whose value stands at a place, with or without its tag. `likely` is tried first. */
  slotOfValue(node: Sought, likely?: Slot): Slot | undefined {
    if (likely?.value.source === node.source && isAt(likely.value, node)) return likely
    let slot = this.#rootAt(node)
    while (slot && !isAt(slot.value, node) && !isAt(contentOf(slot.value), node))
      slot = childAt(slot, node)
    return slot
  }

  /** The slot whose key stands at a place. */
  slotOfKey(node: Sought): Slot | undefined {
    // Keys are mostly asked for in the order in which they are written.
    const next = this.#siblings[this.#index + 1]
    if (next?.key?.source === node.source && isAt(next.key, node)) {
      this.#index++
      return next
    }
    for (let slot = this.#rootAt(node); slot;) {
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
  marginsOf(slot: Slot): Margins | undefined {
    return this.#margins.get(slot)
  }

  /** A secret file has no layout, since its comments may tell as much as its values. */
  #rootAt({ source, offset }: Place): Slot | undefined {
    if (source.secret) return undefined
    let roots = this.#roots.get(source)
    if (!roots) this.#roots.set(source, (roots = this.#rootsOf(source)))
    return lastWhile(roots, ({ value }) => value.offset <= offset)
  }

  #rootsOf(source: Source): Slot[] {
    const sheet = new Sheet(source, this.#entries.has(source))
    const { text, documents } = source
    let previous = -1
    return documents.map(({ root }, index) => {
      let at = past(SPACE, text, Math.max(previous, 0))
      while (past(SKIPPED, text, at) > at) at = past(SPACE, text, endOfLine(text, at))
      const start = past(MARKER, text, at)
      const slot = new Slot(sheet, 'root', undefined, root, start, -1, false)
      const before = sheet.linesBetween(previous, at, 0)
      const isLast = index === documents.length - 1
      this.#margins.set(slot, {
        aboveMarker: start > at ? before : undefined,
        opening: start > at ? openingOf(slot, NONE) : openingOf(slot, before),
        closing: isLast ? sheet.linesBetween(slot.end, text.length, 0) : NONE,
      })
      previous = slot.end
      return slot
    })
  }
}

/** Parts a root's opening from the comment that touches its first entry, and goes with that. */
function openingOf(root: Slot, before: readonly Line[]): readonly Line[] {
  if (!root.holdsBlock) return [...before, ...root.inner]
  const isBare = root.valueStart === root.start
  const lines = isBare
    ? before.map(({ indent, text }) => ({ indent: indent - root.valueColumn, text }))
    : root.leading
  const cut = lines.findLastIndex((line) => !isComment(line) || MODELINE.test(line.text)) + 1
  root.leading = lines.slice(cut)
  return [...(isBare ? NONE : before), ...onOwnLine(root.comment), ...lines.slice(0, cut)]
}

function childAt({ children }: Slot, { offset }: Place): Slot | undefined {
  return lastWhile(children, ({ start }) => start <= offset)
}

function isAt(written: SourceNode, sought: Sought): boolean {
  return written.offset === sought.offset && written.kind === sought.kind
}
