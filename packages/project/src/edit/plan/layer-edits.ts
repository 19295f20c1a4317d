// Asks each layer's merge what the layer could hold to change a value, and writes that as text edits.
import {
  childAt,
  findNode,
  findSlot,
  holdSecret,
  listChildren,
  OMIT,
  spellField,
  toNode,
} from '@yref/core'
import type { LayerChange, LayerEdit, LayerStep, Node, Result, SourceSlot } from '@yref/core'
import type { LayerOnPath } from '../locate/layers.js'
import type { Reach } from '../locate/reach.js'
import { proposeNewDocuments, proposeNewItems, proposeNewPairs } from '../text/add.js'
import { stripTag } from '../text/house-style.js'
import { shiftLines } from '../text/lines.js'
import { spellOnOneLine, type NewValue, type Note } from '../text/new-value.js'
import { proposeReplacements } from '../text/replace.js'
import type { TextEdit } from '../text/splice.js'

/** A change of the value at a path of one document. */
export interface ValueChange {
  readonly action: LayerChange['action']
  readonly reach: Reach
  /** The new value or item. */
  readonly value?: NewValue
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
      const nodes = listNodes([edit.value ?? null, edit.steps.map(({ pairs = {} }) => pairs)])
      if (nodes.some(isSecret)) continue
      const { slot, source } = layer
      yield* slot
        ? writeInto(slot, 0, edit, change)
        : proposeNewDocuments(source, makeValue(0, edit, change))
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
      const collection = findNode(merged, path.slice(0, length))
      const result = applyChange(collection, { ...change, path: path.slice(length) })
      const isFrozen = listNodes([result]).some((node) => node !== value?.node && isComputed(node))
      return isFrozen || result === OMIT ? undefined : result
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

/** The nodes in some results, at any depth. */
function listNodes(results: readonly Result[]): Node[] {
  const nodes = [toNode(results)]
  for (const node of nodes) for (const child of listChildren(node)) nodes.push(child)
  return nodes
}

/** Goes down in a layer as far as it has the steps of a proposal, and adds the rest there. */
function writeInto(
  slot: SourceSlot,
  level: number,
  edit: LayerEdit,
  change: ValueChange,
): TextEdit[][] {
  const step = edit.steps[level]
  const [first] = slot.children
  if (!step || !first) return proposeReplacements(slot, makeValue(level, edit, change, slot))
  // A list cannot take a key, nor a mapping an item.
  if ((first.role === 'pair') !== (step.key !== undefined)) return []
  // An item without a name is a new one, unless it is the very one that spells the old value.
  const old =
    step.key === undefined && change.action === 'set' ? findSlot(change.reach.node) : undefined
  const child = slot.children.findLast((each) => isAt(each, step) || (each === old && !step.pairs))
  if (child) return writeInto(child, level + 1, edit, change)
  const rest = makeValue(level + 1, edit, change)
  return step.key === undefined
    ? proposeNewItems(slot, rest)
    : proposeNewPairs(slot, toNode(step.key), rest)
}

function isAt(slot: SourceSlot, { key, pairs }: LayerStep): boolean {
  if (key !== undefined) return slot.key?.kind === 'scalar' && slot.key.text === key
  const hasPair = ([name, wanted]: [string, Node]): boolean => {
    const own = slot.children.find((each) => isAt(each, { key: name }))?.value
    return own?.kind === 'scalar' && wanted.kind === 'scalar' && own.text === wanted.text
  }
  return pairs !== undefined && Object.entries(pairs).every(hasPair)
}

/** The new value for the steps of a proposal from a level on. `old` is the slot that it replaces. */
function makeValue(
  level: number,
  { steps, tag, value }: LayerEdit,
  change: ValueChange,
  old?: SourceSlot,
): NewValue {
  const notes = new Map<Node, Note>(change.value?.notes)
  const isLeftOut = value === undefined || value === OMIT
  let node = toNode(isLeftOut ? null : value)
  if (isLeftOut) notes.set(node, { verbatim: '' })
  else if (node === value && !notes.has(node) && node.kind === 'mapping')
    notes.set(node, { verbatim: spellOnOneLine(node, true) })
  notes.set(node, { ...notes.get(node), tag })
  for (const item of node.kind === 'sequence' ? node.items : [])
    notes.set(item, { ...notes.get(item), itemLines: copyItem(item, old) })
  for (const [index, step] of [...steps.entries()].slice(level).reverse()) {
    const above = steps[index - 1]
    // A new item starts with the pairs that name it.
    const leading = Object.entries({ ...(above?.key === undefined && above?.pairs), ...step.pairs })
    node = toNode(step.key === undefined ? [node] : new Map([...leading, [step.key, node]]))
    notes.set(node, { tag: step.tag })
  }
  return { node, notes }
}

/** The lines of an item of a list that is being written again, so that it keeps its comments. */
function copyItem(item: Node, list: SourceSlot | undefined): string[] | undefined {
  const slot = findSlot(item)
  if (!list?.holdsBlock || slot?.role !== 'item' || slot.parent !== list) return undefined
  return shiftLines(item.source.text.slice(slot.commentStart, slot.end), -slot.column).split('\n')
}
