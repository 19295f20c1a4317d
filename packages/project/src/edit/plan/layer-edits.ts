// Asks each layer's merge what the layer could hold to change a value, and writes that as text edits.
import {
  childAt,
  findNode,
  findSlot,
  isNode,
  listChildren,
  holdSecret,
  OMIT,
  spellField,
  toNode,
  type LayerChange,
  type LayerEdit,
  type LayerStep,
  type Node,
  type Result,
  type SourceSlot,
} from '@yref/core'
import type { LayerOnPath } from '../locate/layers.js'
import type { Reach } from '../locate/reach.js'
import { proposeNewDocuments, proposeNewItems, proposeNewPairs } from '../text/add.js'
import { stripTag } from '../text/house-style.js'
import { shiftLines } from '../text/lines.js'
import type { NewValue, WholeValue } from '../text/new-value.js'
import { proposeReplacements } from '../text/replace.js'
import type { TextEdit } from '../text/splice.js'

/** A change of the value at a path of one document. */
export interface ValueChange {
  readonly action: LayerChange['action']
  readonly reach: Reach
  /** The new value or item. */
  readonly value?: WholeValue
}

/** The ways to make a change in some layers, the best first. None copies a value from `secrets`. */
export function* proposeInLayers(
  layers: readonly LayerOnPath[],
  change: ValueChange,
  secrets: ReadonlySet<string>,
): Generator<readonly TextEdit[]> {
  const isSecret = (node: Node): boolean => secrets.has(node.source.path) || holdSecret([node])
  for (const layer of layers)
    for (const edit of layer.merge.editing.propose(describeChange(layer, change))) {
      const copied = listNodes([edit.value ?? null, ...edit.steps.map(({ pairs = {} }) => pairs)])
      if (!copied.some(isSecret)) yield* new LayerWriter(edit, change).write(layer)
    }
}

function describeChange(
  { slot, merge, merged, depth }: LayerOnPath,
  { action, reach, value }: ValueChange,
): LayerChange {
  const path = reach.path.slice(depth)
  const written = slot && stripTag(slot.value)
  const change = { action, path, value: value?.node }
  return {
    ...change,
    argument: merge.argument,
    merged,
    layer: written?.kind === 'mapping' ? written : undefined,
    restate(length) {
      if (length === path.length && action === 'remove') return undefined
      const result = applyChange(findNode(merged, path.slice(0, length)), {
        ...change,
        path: path.slice(length),
      })
      return listNodes(result).some((node) => node !== value?.node && isComputed(node))
        ? undefined
        : result
    },
  }
}

/** A value as a change leaves it. Only the collections on the change's path are new. */
function applyChange(
  node: Node | undefined,
  change: Pick<LayerChange, 'action' | 'path' | 'value'>,
): Result {
  const { action, path, value } = change
  const [step, ...rest] = path
  const items = node?.kind === 'sequence' ? node.items : []
  if (step === undefined) {
    if (!value) return OMIT
    return action === 'append' ? [...items, value] : value
  }
  const child = applyChange(node && childAt(node, step), { ...change, path: rest })
  if (node?.kind === 'sequence')
    return items
      .map((item, index) => (index === Number(step) ? child : item))
      .filter((item) => item !== OMIT)
  const entries = node?.kind === 'mapping' ? node.entries : []
  const pairs = new Map<Result, Result>(entries.map(({ key, value }) => [key, value]))
  const key = entries.find((entry) => spellField(entry.key) === String(step))?.key ?? String(step)
  if (child === OMIT) pairs.delete(key)
  else pairs.set(key, child)
  return pairs
}

/** Whether a tag has worked a scalar out, as from a variable. A copy of it would no longer follow that. */
function isComputed(node: Node): boolean {
  if (node.kind !== 'scalar') return false
  return (
    !node.style &&
    findSlot({ source: node.source, offset: node.offset, kind: 'tagged' }) !== undefined
  )
}

/** The nodes in a result, at any depth. */
function listNodes(result: Result): Node[] {
  if (isNode(result)) return [result, ...listChildren(result).flatMap(listNodes)]
  if (isList(result)) return result.flatMap(listNodes)
  return listPairs(result)?.flat().flatMap(listNodes) ?? []
}

function isList(result: Result): result is readonly Result[] {
  return Array.isArray(result)
}

function listPairs(result: Result): [Result, Result][] | undefined {
  if (typeof result !== 'object' || result === null || isNode(result) || isList(result))
    return undefined
  // Its type does not tell a `Map` from a record.
  return result instanceof Map
    ? [...(result as ReadonlyMap<Result, Result>)]
    : Object.entries<Result>(result as Record<string, Result>)
}

/** Writes one proposal into a layer: it goes down as far as the layer has the steps, and adds the rest there. */
class LayerWriter {
  readonly #edit: LayerEdit
  readonly #change: ValueChange

  constructor(edit: LayerEdit, change: ValueChange) {
    this.#edit = edit
    this.#change = change
  }

  write({ source, slot }: LayerOnPath): TextEdit[][] {
    return slot ? this.#writeInto(slot, 0) : proposeNewDocuments(source, this.#valueFrom(0))
  }

  #writeInto(slot: SourceSlot, level: number): TextEdit[][] {
    const step = this.#edit.steps[level]
    const [first] = slot.children
    if (!step || !first) return proposeReplacements(slot, this.#valueFrom(level, slot))
    // A list cannot take a key, nor a mapping an item.
    if ((first.role === 'pair') !== (step.key !== undefined)) return []
    const child = slot.children.findLast((each) => this.#isAt(each, step))
    if (child) return this.#writeInto(child, level + 1)
    const rest = this.#valueFrom(level + 1)
    return step.key === undefined
      ? proposeNewItems(slot, rest)
      : proposeNewPairs(slot, toNode(step.key), rest)
  }

  #isAt(slot: SourceSlot, { key, pairs }: LayerStep): boolean {
    if (key !== undefined) return slot.key?.kind === 'scalar' && slot.key.text === key
    // An item without a name is a new one, unless it is the very one that spells the old value.
    if (!pairs)
      return this.#change.action !== 'append' && slot === findSlot(this.#change.reach.node)
    return Object.entries(pairs).every(([name, wanted]) => {
      const own = slot.children.find((each) => this.#isAt(each, { key: name }))?.value
      return own?.kind === 'scalar' && wanted.kind === 'scalar' && own.text === wanted.text
    })
  }

  /** The new value for the steps from a level on. `old` is the slot that it replaces. */
  #valueFrom(level: number, old?: SourceSlot): NewValue {
    const { steps, tag, value } = this.#edit
    const step = steps[level]
    if (!step) {
      const content = value === undefined ? undefined : this.#toNewValue(value, old)
      return tag === undefined && content ? content : { form: 'tagged', tag: tag ?? '', content }
    }
    const inner = this.#valueFrom(level + 1)
    const above = steps[level - 1]
    // A new item starts with the pairs that name it.
    const leading = { ...(above?.key === undefined && above?.pairs), ...step.pairs }
    const content: NewValue =
      step.key === undefined
        ? { form: 'items', items: [inner] }
        : {
            form: 'pairs',
            pairs: [
              ...this.#toPairs(Object.entries(leading).filter(([key]) => key !== step.key)),
              [toNode(step.key), inner],
            ],
          }
    return step.tag === undefined ? content : { form: 'tagged', tag: step.tag, content }
  }

  #toPairs(pairs: readonly [Result, Result][]): [Node, NewValue][] {
    return pairs.flatMap(([key, value]) =>
      key === OMIT ? [] : [[toNode(key), this.#toNewValue(value)]],
    )
  }

  #toNewValue(result: Result, old?: SourceSlot): NewValue {
    const given = this.#change.value
    if (result === given?.node) return given
    if (isNode(result)) return { form: 'whole', node: result, itemLines: copyItem(result, old) }
    if (isList(result))
      return { form: 'items', items: result.map((item) => this.#toNewValue(item, old)) }
    const pairs = listPairs(result)
    if (pairs) return { form: 'pairs', pairs: this.#toPairs(pairs) }
    return { form: 'whole', node: toNode(result === OMIT ? null : result) }
  }
}

/** The lines of an item of a list that is being written again, so that it keeps its comments. */
function copyItem(item: Node, list: SourceSlot | undefined): string[] | undefined {
  const slot = findSlot(item)
  if (!list?.holdsBlock || slot?.role !== 'item' || slot.parent !== list) return undefined
  return shiftLines(item.source.text.slice(slot.commentStart, slot.end), -slot.column).split('\n')
}
