// How a file lays its blocks out, so that what is added looks like the rest.
import { describeSyntax, findSlot, type Source, type SourceNode, type SourceSlot } from '@yref/core'
import { shiftLines, skip } from './lines.js'

/** A file's habits. The numbers count columns. */
export interface HouseStyle {
  /** From a key to the keys beneath it. */
  readonly mapping: number
  /** From a key to the dashes beneath it. */
  readonly list: number
  /** From a dash to its item. */
  readonly item: number
  /** Whether all must be written as JSON. */
  readonly isJson: boolean
}

const styles = new WeakMap<Source, HouseStyle>()

/** Whether a file is read as JSON by other tools. */
export function isJsonFile(file: string): boolean {
  return /\.jsonc?$/i.test(file)
}

/** The node beneath a tag, or else the node itself. */
export function stripTag(node: SourceNode): SourceNode {
  return node.kind === 'tagged' ? node.content : node
}

/** Whether a node is a scalar that is written with `|` or `>`. */
export function isBlockScalar(node: SourceNode): boolean {
  return ['literal', 'folded'].includes(describeSyntax(node).style)
}

/** The habits that the first blocks of a file show. */
export function readHouseStyle(source: Source): HouseStyle {
  const style = styles.get(source) ?? measure(source)
  styles.set(source, style)
  return style
}

function measure(source: Source): HouseStyle {
  let mapping: number | undefined
  let list: number | undefined
  let item: number | undefined
  const blocks = source.documents.flatMap(({ root }) => findSlot(root) ?? [])
  for (const slot of blocks) {
    const [first] = slot.holdsBlock ? slot.children : []
    if (!first) continue
    if (slot.role === 'pair' && first.role === 'pair') mapping ??= first.column - slot.column
    if (slot.role === 'pair' && first.role === 'item') list ??= first.column - slot.column
    const word = skip(/ +(?=[^\n #])/y, source.text, first.afterIndicator)
    if (first.role === 'item' && word > first.afterIndicator) item ??= word - first.start
    if (mapping !== undefined && list !== undefined && item !== undefined) break
    for (const child of slot.children) if (child.holdsBlock) blocks.push(child)
  }
  mapping ??= list || 2
  return { mapping, list: list ?? mapping, item: item ?? 2, isJson: isJsonFile(source.path) }
}

/** The lines of a document that is a block, with another file's indentation. */
export function restyleBlock(root: SourceSlot, style: HouseStyle): string[] {
  const { text } = root.value.source
  const chooseColumn = (slot: SourceSlot, column: number): number => {
    if (slot.role === 'root') return 0
    const isOnSameLine = !text.slice(slot.start, slot.valueStart).includes('\n')
    if (isOnSameLine) return column + slot.valueStart - slot.start
    const isListUnderKey = slot.role === 'pair' && stripTag(slot.value).kind === 'sequence'
    return column + (isListUnderKey ? style.list : style.mapping)
  }
  const write = (slot: SourceSlot, from: number, column: number): string => {
    if (!slot.holdsBlock) return shiftLines(text.slice(from, slot.end), column - slot.column)
    const inner = chooseColumn(slot, column)
    const align = (gap: string): string => gap.replace(/\n *(?![\n ])/g, `\n${' '.repeat(inner)}`)
    let written = ''
    let done = from
    for (const child of slot.children) {
      written += align(text.slice(done, child.start)) + write(child, child.start, inner)
      done = child.end
    }
    return written + align(text.slice(done, slot.end))
  }
  return write(root, 0, 0)
    .replace(/^(?:---\n)? */, '')
    .split('\n')
}
