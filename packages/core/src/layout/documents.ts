import { endOfBlockScalar } from '../source/extent.js'
import { withoutDocuments } from '../source/no-documents.js'
import type { Source } from '../source/source.js'
import { findLastLeaf, isBlockScalar, readBlockHeader } from '../source/syntax.js'
import type { Node } from '../tree/nodes.js'
import { beforeFinish } from '../tree/routes.js'
import type { KeyOrder } from '../write/names.js'
import { BlockWriter } from './block-writer.js'
import { LineWriter } from './line-writer.js'
import { fromFirstComment, isComment, NO_LINES } from './lines.js'
import { isNull, readClosing, readCommentsAbove, traceSlots } from './origins.js'
import { listRows } from './rows.js'
import { SlotFinder } from './slot-finder.js'
import type { Slot } from './slot.js'
import { SourceLayout } from './source-layout.js'
import { findTopLines } from './top-lines.js'
import { UntouchedTest } from './untouched.js'

/** Writes documents with the layout of their files. */
export function writeWithLayout(
  documents: readonly Node[],
  indent: number,
  order: KeyOrder,
  split: boolean,
): string {
  const isSplit = split && documents.some((node) => node.kind === 'sequence' || isNull(node))
  const whole = isSplit ? undefined : copyWholeFile(documents, order)
  if (whole !== undefined) return whole

  const write = (topLines: string): string => {
    const finder = new SlotFinder(new Set(documents.map(findEntrySource)), topLines)
    const writer = new DocumentWriter(new BlockWriter(finder, new LineWriter(), indent, order))
    for (const document of documents) {
      if (split && document.kind === 'sequence') writer.items(document)
      else if (!split || !isNull(document)) writer.document(document)
    }
    return topLines + writer.toString()
  }
  // Nearly always such lines come out first by themselves, with the blank lines after them.
  const text = write('')
  const topLines = documents[0] ? findTopLines(documents[0]) : ''
  return topLines === '' || text.lastIndexOf(topLines) === 0 ? text : write(topLines)
}

function findEntrySource(document: Node): Source {
  return (beforeFinish(document).via?.by ?? document).source
}

/** The text of a file, if the documents are all of it and nothing in it has changed. */
function copyWholeFile(documents: readonly Node[], order: KeyOrder): string | undefined {
  const [first] = documents
  const source = first ? findEntrySource(first) : withoutDocuments(documents)
  if (!source || source.secret || source.documents.length !== documents.length) return undefined
  const layout = new SourceLayout(source, true)
  const comparer = new UntouchedTest(order)
  const isWhole =
    documents.every((node, index) =>
      comparer.isUntouched(node, source.documents[index]?.root, layout.hasDirectives),
    ) &&
    layout.isStrict &&
    layout.mayCopy(0, source.text.length)
  if (isWhole) return withSafeEnd(source)
  if (first) return undefined
  const out = new LineWriter()
  out.addComments(0, layout.linesBetween(-1, source.text.length, 0))
  return out.toString()
}

/**
 * A whole file's text, with a final line break if it ends in a block scalar: readers disagree on
 * one that has none.
 */
function withSafeEnd({ text, documents }: Source): string | undefined {
  const root = documents.at(-1)?.root
  const last = root && !text.endsWith('\n') ? findLastLeaf(root) : undefined
  if (!last || !isBlockScalar(last) || readBlockHeader(last).includes('-')) return text
  if (endOfBlockScalar(last) < text.length || last.text === '') return text
  if (!last.text.endsWith('\n')) return undefined
  return text.slice(text.lastIndexOf('\n')).trim() === '' ? text : `${text}\n`
}

class DocumentWriter {
  #isFirst = true

  constructor(readonly blocks: BlockWriter) {}

  document(node: Node): void {
    const { finder, out } = this.blocks
    const [use] = traceSlots(finder, node)
    const margins = use && finder.getMargins(use)
    out.addComments(0, margins?.aboveMarker ?? NO_LINES)
    this.#start(margins?.aboveMarker !== undefined)
    out.addComments(0, margins?.opening ?? NO_LINES)
    this.#value(node, margins && use)
    out.addComments(0, margins?.closing ?? NO_LINES)
  }

  /** Makes a document of each item. The comments of the list open the first and close the last. */
  items(list: Node & { kind: 'sequence' }): void {
    const { finder, out } = this.blocks
    const along = traceSlots(finder, list)
    const roots = along.filter(({ role }) => role === 'root')
    let pending = roots.flatMap((root) => readCommentsAbove(finder, root))
    for (const { value, slot, before, above, after } of listRows(finder, list, false, along)) {
      pending = [...pending, ...fromFirstComment(before)]
      if (isNull(value)) continue
      this.#start(false)
      out.addComments(0, [...pending, ...fromFirstComment(above)])
      pending = []
      this.#value(value, slot)
      out.addComments(0, after)
    }
    for (const slot of along.toReversed()) out.addComments(0, slot.foot)
    for (const root of roots.toReversed()) out.addComments(0, readClosing(finder, root))
    if (!this.#isFirst) out.addComments(0, pending.filter(isComment))
  }

  toString(): string {
    return this.blocks.out.toString()
  }

  #start(hasMarker: boolean): void {
    if (hasMarker || !this.#isFirst) this.blocks.out.add(0, '---')
    this.#isFirst = false
  }

  #value(node: Node, slot: Slot | undefined): void {
    this.blocks.value(node, { text: '', column: -1, slot, layers: undefined })
  }
}
