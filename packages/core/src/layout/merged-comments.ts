import { listEmptyFiles } from '../source/no-documents.js'
import type { SourceSequence } from '../source/source.js'
import type { Carrier, MappingNode, Node, SequenceNode } from '../tree/nodes.js'
import { beforeFinish } from '../tree/routes.js'
import { isComment, type CommentLine } from './lines.js'
import { readClosing, readCommentsAbove, readEmptyFile, traceSlots } from './origins.js'
import type { SlotFinder } from './slot-finder.js'
import type { Slot } from './slot.js'

/** A pair or an item that is to be written. */
export interface Row {
  readonly key: Node | undefined
  readonly value: Node
  /** Where it is written. */
  readonly slot: Slot | undefined
  /** Comment and blank lines that stand above it in its file. */
  above: readonly CommentLine[]
  /** How many of those come from a weaker layer. */
  readonly inherited?: number
  /** Only for a value that is merged from several slots: the comments at the ends of the others' lines. */
  readonly comments?: readonly string[]
  /** The weakest slot whose value it replaced. */
  readonly replaced?: Slot
  /** The opening comments of the files, layers and `<<` keys whose content starts with this row. */
  before: readonly CommentLine[]
  /** The closing comments of the files and layers whose content ends with this row. */
  after: readonly CommentLine[]
  /** The values that weaker layers have in its place, which may be merged into its own. */
  layers: Node[] | undefined
}

/** The indexes of the first and the last of some rows. */
type RowRange = readonly [first: number, last: number]

/**
 * Places the comments of the parts (files, layers and `<<` values) that were merged into one
 * collection. Each goes around the rows that came from its part.
 */
export class MergedComments {
  readonly #spans = new Map<Node, RowRange | undefined>()
  readonly #done: Set<Slot>
  readonly #feet: Set<Slot>
  /**
   * Opening comments, to be sorted by `turn`. A part's rows are known only after those of the parts
   * inside it, but its comments come first.
   */
  readonly #openings: {
    readonly row: Row
    readonly lines: readonly CommentLine[]
    readonly turn: number
  }[] = []
  #turns = 0
  /** For each row, the turn at which a part first brought it. Any part that starts later is a stronger layer. */
  readonly #firstTurns = new Map<Row, number>()

  constructor(
    readonly finder: SlotFinder,
    readonly rows: readonly Row[],
    readonly positions: ReadonlyMap<Node, readonly number[]>,
    taken: readonly Slot[],
  ) {
    // A layer that is all that is left of a merge lends it the layout, and is a part of it too.
    const layers = taken.filter((slot) => slot.role === 'item' && liesInAny(slot, taken))
    this.#done = new Set(taken.filter((slot) => !layers.includes(slot)))
    this.#feet = new Set(layers)
  }

  /** Hands out the comments of a collection's parts, and of the layers beneath it. */
  handOut(parts: readonly Node[]): void {
    for (const part of parts) this.#visit(part)
    const late = new Map<Row, CommentLine[]>()
    for (const { row, lines, turn } of this.#openings.sort((a, b) => a.turn - b.turn)) {
      if (lines.length === 0) continue
      const isUnderBase = row.above.slice(0, row.inherited ?? 0).some(isComment)
      if (isUnderBase && turn >= (this.#firstTurns.get(row) ?? Infinity))
        late.set(row, [...(late.get(row) ?? []), ...lines])
      else row.before = [...row.before, ...lines]
    }
    for (const [row, lines] of late)
      row.above = row.above.toSpliced(row.inherited ?? 0, 0, ...lines)
  }

  #visit(part: Node): RowRange | undefined {
    const node = beforeFinish(part)
    const own = this.positions.get(node)
    if (own) return [own[0] ?? 0, own[0] ?? 0]
    if (node.kind === 'scalar' || this.#spans.has(node)) return this.#spans.get(node)
    this.#spans.set(node, undefined)
    const { finder } = this
    const { via } = node
    const turn = this.#turns++
    let span: RowRange | undefined
    if (via) {
      for (const input of via.inputs)
        if (isArgument(input, via.by) || !this.#isFarLarger(input))
          span = joinRanges(span, this.#visit(input))
      if (via.by.kind === 'tagged' && via.by.content.kind === 'sequence' && node.kind === 'mapping')
        this.#keepIdleLayers(via.by.content, via.inputs[0], span)
      span = joinRanges(span, this.#visit(via.carried))
    } else if (node.kind === 'sequence') {
      for (const item of node.items) span = joinRanges(span, this.#visit(item))
    } else if (node.kind === 'mapping') span = this.#mapping(node)
    else if (node.isMarker) {
      span = this.#visit(node.content)
      if (node.content.kind === 'mapping') this.#giveFeetOfOptions(node.content)
    }
    this.#spans.set(node, span)

    const slot = span && finder.findValueSlot(via?.by ?? node)
    if (span && slot) {
      this.#giveFoot(slot, span)
      // The comment of a pair speaks of its key, which is not here.
      if (slot.role !== 'pair') this.#give(slot, span, turn)
      if (slot.role === 'root' && node.kind === 'sequence' && !via) this.#repeat(slot, node, turn)
    }
    return span
  }

  /** A marker may have the items of a list among its options. Their closing comments go last. */
  #giveFeetOfOptions(options: MappingNode): void {
    const end = this.rows.length - 1
    if (this.rows[end]?.key) return
    const lists = options.entries
      .map(({ value }) => value)
      .filter(({ kind }) => kind === 'sequence')
    for (const part of [...lists, options]) {
      const slot = this.finder.findValueSlot(part)
      if (slot) this.#giveFoot(slot, [end, end])
    }
  }

  /** Keeps the comments of the layers that bring no row, such as a file of comments alone. They go last. */
  #keepIdleLayers(
    written: SourceSequence,
    layers: Node | undefined,
    span: RowRange | undefined,
  ): void {
    const { finder } = this
    const last = span && this.rows[span[1]]
    if (!last || layers?.kind !== 'sequence') return
    const groups = written.items.map((item) => ({
      offset: item.offset,
      lines: listEmptyFiles(item).flatMap((source) => readEmptyFile(finder, source)),
    }))
    for (const item of layers.items) {
      const { offset } = item.via?.by ?? item
      groups.push({ offset, lines: this.#takeIdleComments(item) })
    }
    groups.sort((a, b) => a.offset - b.offset)
    last.after = [...last.after, ...groups.flatMap(({ lines }) => lines)]
  }

  #takeIdleComments(layer: Node): CommentLine[] {
    const { finder } = this
    if (layer.kind === 'sequence')
      return layer.items.flatMap((item) => this.#takeIdleComments(item))
    if (this.#spans.get(beforeFinish(layer))) return []
    return traceSlots(finder, layer).flatMap((slot) => {
      if (slot.role !== 'root' || this.#done.has(slot)) return []
      this.#done.add(slot)
      return [...readCommentsAbove(finder, slot).filter(isComment), ...readClosing(finder, slot)]
    })
  }

  #mapping(node: MappingNode): RowRange | undefined {
    let span: RowRange | undefined
    for (const { by, carried } of node.merges ?? []) {
      const turn = this.#turns++
      const merged = this.#visit(carried)
      const slot = this.finder.findKeySlot(by)
      if (merged && slot) this.#give(slot, merged, turn)
    }
    for (const { key, value } of node.entries) {
      const [index = -1] = this.positions.get(key) ?? []
      const row = this.rows[index]
      if (!row) continue
      if (!this.#firstTurns.has(row)) this.#firstTurns.set(row, this.#turns)
      span = joinRanges(span, [index, index])
      if (value !== row.value && value.kind !== 'scalar') (row.layers ??= []).push(value)
    }
    return span
  }

  /**
   * Whether an input is too large to search. A tag that picks a little from a large input would
   * have all of it searched at each use.
   */
  #isFarLarger(node: Node): boolean {
    const size =
      node.kind === 'mapping'
        ? node.entries.length
        : node.kind === 'sequence'
          ? node.items.length
          : 0
    return size > 4 * this.rows.length + 64
  }

  /** Repeats a file's opening comment wherever the items of that file come again. */
  #repeat(root: Slot, { items: [first] }: SequenceNode, turn: number): void {
    for (const index of (first && this.positions.get(first)?.slice(1)) ?? []) {
      const row = this.rows[index]
      if (row) this.#openings.push({ row, lines: readCommentsAbove(this.finder, root), turn })
    }
  }

  #give(slot: Slot, span: RowRange, turn: number): void {
    const [row, last] = [this.rows[span[0]], this.rows[span[1]]]
    if (!row || !last || this.#done.has(slot)) return
    this.#done.add(slot)
    this.#openings.push({ row, lines: readCommentsAbove(this.finder, slot), turn })
    last.after = [...last.after, ...readClosing(this.finder, slot)]
  }

  #giveFoot(slot: Slot, span: RowRange): void {
    const last = this.rows[span[1]]
    if (!last || this.#done.has(slot) || this.#feet.has(slot)) return
    this.#feet.add(slot)
    last.after = [...last.after, ...slot.foot]
  }
}

function liesInAny({ parent }: Slot, slots: readonly Slot[]): boolean {
  return parent !== undefined && (slots.includes(parent) || liesInAny(parent, slots))
}

function isArgument({ source, offset }: Node, by: Carrier): boolean {
  return by.kind === 'tagged' && source === by.source && offset === by.content.offset
}

function joinRanges(a: RowRange | undefined, b: RowRange | undefined): RowRange | undefined {
  return a && b ? [Math.min(a[0], b[0]), Math.max(a[1], b[1])] : (a ?? b)
}
