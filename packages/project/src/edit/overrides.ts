// Writes into a layer what makes one value differ from the layers beneath it, with the markers that it needs.
import { findNode, holdSecret, spellField, spellText, type Node, type SourceNode } from '@yref/core'
import { chooseNameFields } from '../compare/item-names.js'
import { proposeNewItems } from './add-item.js'
import { proposeAdditions } from './add-key.js'
import { findWrittenValue, type Layer } from './layers.js'
import { type Wrapper } from './nesting.js'
import { listSpellings, nest, verbatim, type NewValue } from './new-value.js'
import { proposeReplacements } from './replace-value.js'
import type { Site, Way } from './site.js'
import { flow } from './spelling.js'
import { describeWritten } from './written-entries.js'

/** The most keys that are tried as an item's name. */
const MOST_KEYS = 4

/** An item's name, by which a layer can reach into it. */
interface ItemName {
  readonly key: string
  readonly text: string | undefined
  /** The pair, as it is written. */
  readonly pair: string
}

/** One step of a path as a layer takes it: a key, an item by its name, a new item, or a whole list with one item replaced. */
type Step =
  | string
  | { readonly name?: ItemName }
  | { readonly others: readonly string[]; readonly index: number }

/** The ways to make an edit in a layer, the plainest first. */
export function proposeOverrides(layer: Layer, site: Site): Way[] {
  const ways: Way[] = []
  for (let choice = 0; choice < MOST_KEYS; choice++)
    for (const [steps, value] of listPlans(layer, site, choice))
      // Under rules, a list may merge without a marker.
      for (const isMarked of layer.kind === 'plain' ? [true] : [false, true])
        ways.push(...write(layer, steps, value, isMarked))
  return [
    ...new Map(
      ways.map((way) => [way.map(({ offset, text }) => `${offset}:${text}`).join(), way]),
    ).values(),
  ]
}

/** What can stand for a key or an item in a layer, to remove it. An item's comes with its name. */
export function listRemovalMarkers(
  node: Node,
  parent: Node,
  isPatch = false,
): { value: NewValue; name?: ItemName }[] {
  if (parent.kind !== 'sequence')
    return [{ value: isPatch ? verbatim('null') : nest(verbatim(''), [{ tag: '!remove' }]) }]
  const remove = (text: string): NewValue => nest(verbatim(text), [{ tag: '!remove' }])
  if (node.kind === 'scalar')
    return holdSecret([node]) ? [] : [{ value: remove(flow(node, 'plain', true)) }]
  return listItemNames(node, parent.items).map((name) => ({
    name,
    value: isPatch
      ? nest(verbatim('delete'), [{ key: '$patch', pairs: [name.pair] }])
      : remove(`{${name.pair}}`),
  }))
}

/** The steps from a layer to the value, with what to write at their end. `choice` says which of its names each item gets. */
function listPlans(
  { depth, kind }: Layer,
  { root, path, value, isNewItem }: Site,
  choice: number,
): [Step[], NewValue][] {
  const steps: Step[] = []
  for (let level = depth; level < path.length; level++) {
    const [parent, node] = [
      findNode(root, path.slice(0, level)),
      findNode(root, path.slice(0, level + 1)),
    ]
    const isLast = level === path.length - 1 && !isNewItem
    if (isLast && !value && parent && node) {
      const markers = listRemovalMarkers(node, parent, kind === 'patch')
      const marker = markers[Math.min(choice, markers.length - 1)]
      if (!marker) return []
      const name = marker.name && { ...marker.name, pair: '' }
      steps.push(parent.kind === 'sequence' ? { name } : String(path[level]))
      return [[steps, marker.value]]
    }
    if (parent?.kind !== 'sequence' || !node) steps.push(String(path[level]))
    else if (isLast) {
      const index = Number(path[level])
      const others = parent.items.toSpliced(index, 1)
      if (holdSecret(others)) return []
      steps.push({ others: others.map((item) => flow(item, 'plain', true)), index })
    } else {
      const names = listItemNames(node, parent.items)
      const name = names[Math.min(choice, names.length - 1)]
      if (!name) return []
      steps.push({ name })
    }
  }
  if (!value) return []
  if (isNewItem) return [[[...steps, {}], value]]
  const values = steps.length > 0 ? [value, nest(value, [{ tag: '!override' }])] : [value]
  return values.map((each) => [steps, each])
}

/** The keys whose values tell an item from the others of its list, the likeliest first. */
function listItemNames(item: Node, items: readonly Node[]): ItemName[] {
  const likely = chooseNameFields(item).flatMap((path) =>
    path.length === 1 ? String(path[0]) : [],
  )
  const entries = item.kind === 'mapping' ? item.entries : []
  return entries
    .flatMap(({ key, value }) => {
      if (key.kind !== 'scalar' || value.kind !== 'scalar' || holdSecret([key, value])) return []
      const texts = new Set(items.map((each) => spellField(findNode(each, [key.text]))))
      const pair = `${flow(key, 'plain', true)}: ${flow(value, 'plain', true)}`
      return texts.size === items.length && !texts.has(undefined)
        ? { key: key.text, text: spellField(value), pair }
        : []
    })
    .sort((a, b) => Number(likely.includes(b.key)) - Number(likely.includes(a.key)))
    .slice(0, MOST_KEYS)
}

/** Goes down in the layer as far as it has the steps, and writes the rest there. */
function write(
  { source, mapping }: Layer,
  steps: readonly Step[],
  value: NewValue,
  isMarked: boolean,
): Way[] {
  const from = (level: number): NewValue => nest(value, toWrappers(steps, level, isMarked))
  if (!mapping) {
    const { text } = source
    const lead = text === '' || text.endsWith('\n') ? '' : '\n'
    return listSpellings(from(0), 'plain', false).map(({ head, body = [head] }) => [
      { source, offset: text.length, end: text.length, text: `${lead}${body.join('\n')}\n` },
    ])
  }
  let node: SourceNode = mapping
  for (const [level, step] of steps.entries()) {
    const holder: SourceNode | undefined =
      node.kind === 'tagged'
        ? node.tag === '!merge-by'
          ? findWrittenValue(node.content, 'items')
          : node.content
        : node
    const written = holder && describeWritten(holder)
    let child: SourceNode | undefined
    if (typeof step === 'string' && holder?.kind === 'mapping' && written) {
      child = findWrittenValue(holder, step)
      if (!child && holder.entries.length > 0)
        return proposeAdditions({ ...written, node: holder }, step, from(level + 1))
    } else if (
      typeof step === 'object' &&
      !('others' in step) &&
      holder?.kind === 'sequence' &&
      written
    ) {
      const { name } = step
      child =
        name &&
        holder.items.find((item) => readText(findWrittenValue(item, name.key)) === name.text)
      if (!child) return proposeNewItems(holder, written.isInBrackets, from(level + 1))
    }
    if (!child)
      return replace(
        holder?.kind === 'mapping' && holder.entries.length === 0 ? holder : node,
        from(level),
      )
    node = child
  }
  return replace(node, value)
}

function replace(node: SourceNode, value: NewValue): Way[] {
  const written = describeWritten(node)
  return written ? proposeReplacements(written, value) : []
}

function readText(node: SourceNode | undefined): string | undefined {
  return node?.kind === 'scalar' ? node.text : undefined
}

/** The text for the steps from a level on. A key inside an item comes after the pair that names the item. */
function toWrappers(steps: readonly Step[], from: number, isMarked: boolean): Wrapper[] {
  return steps.flatMap((step, level): Wrapper[] => {
    const above = steps[level - 1]
    const pair = typeof above === 'object' && 'name' in above ? above.name?.pair : undefined
    if (level < from) return []
    if (typeof step === 'string') return [{ key: step, pairs: pair ? [pair] : [] }]
    if ('others' in step)
      return [
        ...(isMarked ? [{ tag: '!override' }] : []),
        { items: step.others, index: step.index },
      ]
    if (!isMarked) return [{ items: [] }]
    if (!step.name) return [{ tag: '!append' }, { items: [] }]
    return [
      { tag: '!merge-by' },
      {
        key: 'items',
        pairs: [`key: ${spellText(step.name.key, 'plain', { isInBrackets: true })}`],
      },
      { items: [] },
    ]
  })
}
