import { endOfBlockScalar } from '../source/extent.js'
import { withoutDocuments } from '../source/no-documents.js'
import type { Source } from '../source/source.js'
import { headerOf, isBlockScalar, lastLeafOf } from '../source/syntax.js'
import type { Node } from '../tree/nodes.js'
import { beforeFinish } from '../tree/routes.js'
import type { KeyOrder } from '../write/names.js'
import { BlockWriter } from './block-writer.js'
import { fromFirstComment, isComment, NONE } from './lines.js'
import { closingOf, isNull, remarksOf, slotsAlong } from './origins.js'
import { Outline } from './outline.js'
import { Page } from './page.js'
import { rowsOf } from './rows.js'
import { Sheet } from './sheet.js'
import type { Slot } from './slot.js'
import { Comparer } from './untouched.js'

/** Writes documents with the layout of their files. */
export function writeWithLayout(
  documents: readonly Node[],
  indent: number,
  order: KeyOrder,
  split: boolean,
): string {
  const isSplit = split && documents.some((node) => node.kind === 'sequence' || isNull(node))
  const whole = isSplit ? undefined : wholeFile(documents, order)
  if (whole !== undefined) return whole

  const outline = new Outline(new Set(documents.map(entryOf)))
  const writer = new DocumentWriter(new BlockWriter(outline, new Page(), indent, order))
  for (const document of documents) {
    if (split && document.kind === 'sequence') writer.items(document)
    else if (!split || !isNull(document)) writer.document(document)
  }
  return writer.toString()
}

function entryOf(document: Node): Source {
  return (beforeFinish(document).via?.by ?? document).source
}

/** The text of a file, if the documents are all of it and nothing in it has changed. */
function wholeFile(documents: readonly Node[], order: KeyOrder): string | undefined {
  const [first] = documents
  const source = first ? entryOf(first) : withoutDocuments(documents)
  if (!source || source.secret || source.documents.length !== documents.length) return undefined
  const sheet = new Sheet(source, true)
  const comparer = new Comparer(order)
  const isWhole =
    documents.every((node, index) =>
      comparer.isUntouched(node, source.documents[index]?.root, sheet.hasDirectives),
    ) &&
    sheet.isStrict &&
    sheet.mayCopy(0, source.text.length)
  if (isWhole) return withSafeEnd(source)
  if (first) return undefined
  const page = new Page()
  page.remark(0, sheet.linesBetween(-1, source.text.length, 0))
  return page.toString()
}

/** Readers disagree on a block scalar whose last line has no break. */
function withSafeEnd({ text, documents }: Source): string | undefined {
  const root = documents.at(-1)?.root
  const last = root && !text.endsWith('\n') ? lastLeafOf(root) : undefined
  if (!last || !isBlockScalar(last) || headerOf(last).includes('-')) return text
  if (endOfBlockScalar(last) < text.length || last.text === '') return text
  if (!last.text.endsWith('\n')) return undefined
  return text.slice(text.lastIndexOf('\n')).trim() === '' ? text : `${text}\n`
}

class DocumentWriter {
  #isFirst = true

  constructor(readonly blocks: BlockWriter) {}

  document(node: Node): void {
    const { outline, page } = this.blocks
    const [use] = slotsAlong(outline, node)
    const margins = use && outline.marginsOf(use)
    page.remark(0, margins?.aboveMarker ?? NONE)
    this.#start(margins?.aboveMarker !== undefined)
    page.remark(0, margins?.opening ?? NONE)
    this.#value(node, margins && use)
    page.remark(0, margins?.closing ?? NONE)
  }

  /** Makes a document of each item. The comments of the list open the first and close the last. */
  items(list: Node & { kind: 'sequence' }): void {
    const { outline, page } = this.blocks
    const along = slotsAlong(outline, list)
    const roots = along.filter(({ role }) => role === 'root')
    let pending = roots.flatMap((root) => remarksOf(outline, root))
    for (const { value, slot, before, above, after } of rowsOf(outline, list, false, along)) {
      pending = [...pending, ...fromFirstComment(before)]
      if (isNull(value)) continue
      this.#start(false)
      page.remark(0, [...pending, ...fromFirstComment(above)])
      pending = []
      this.#value(value, slot)
      page.remark(0, after)
    }
    for (const slot of along.toReversed()) page.remark(0, slot.foot)
    for (const root of roots.toReversed()) page.remark(0, closingOf(outline, root))
    if (!this.#isFirst) page.remark(0, pending.filter(isComment))
  }

  toString(): string {
    return this.blocks.page.toString()
  }

  #start(hasMarker: boolean): void {
    if (hasMarker || !this.#isFirst) this.blocks.page.add(0, '---')
    this.#isFirst = false
  }

  #value(node: Node, slot: Slot | undefined): void {
    this.blocks.value(node, { text: '', column: -1, slot, layers: undefined })
  }
}
