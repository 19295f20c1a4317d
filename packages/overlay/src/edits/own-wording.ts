import { childAt, spellField, toNode, type LayerStep, type Node } from '@yref/core'
import { nameByRule, restate, type Position, type Wording } from './wording.js'

/** The keys by which people know an item. */
const LIKELY_NAMES = ['name', 'id', 'key', 'alias']

/** What a layer says with yref's own markers. */
export const OWN_WORDING: Wording = {
  replace: (value) => [
    { steps: [], value },
    { steps: [], tag: '!override', value },
  ],
  removal: { steps: [], tag: '!remove' },
  append: (value, { walk }) => [
    ...(walk.rule.items ? [{ steps: [{}], value }] : []),
    { steps: [{ tag: '!append' }], value },
  ],
  removeItem(item, position) {
    if (item.kind === 'scalar')
      return [{ steps: [{ tag: '!append' }], tag: '!remove', value: item }]
    return listWaysIn(item, position).map((steps) => ({
      steps,
      tag: '!remove',
      value: toNode(steps.at(-1)?.pairs ?? {}),
    }))
  },
  reachItem: listWaysIn,
  fallBack: (position) =>
    position.node?.kind === 'sequence' ? restate(position, '!override') : [],
}

/** By the list's rule, or else with a `!merge-by` on any key that tells the item from the others. */
function listWaysIn(item: Node, { node, walk }: Position): LayerStep[][] {
  const pairs = nameByRule(item, walk)
  const items = node?.kind === 'sequence' ? node.items : []
  const marked = listNames(item, items).map(([key, value]) => [
    { key: 'items', tag: '!merge-by', pairs: { key: toNode(key) } },
    { pairs: { [key]: value } },
  ])
  return pairs ? [[{ pairs }], ...marked] : marked
}

/** The pairs of an item whose keys all the items have, each with a value of its own. */
function listNames(item: Node, items: readonly Node[]): [key: string, value: Node][] {
  const entries = item.kind === 'mapping' ? item.entries : []
  const names = entries.flatMap(({ key, value }): [string, Node][] => {
    if (key.kind !== 'scalar' || value.kind !== 'scalar') return []
    const texts = new Set(items.map((each) => spellField(childAt(each, key.text))))
    return texts.size === items.length && !texts.has(undefined) ? [[key.text, value]] : []
  })
  const rank = ([key]: [string, Node]): number => (LIKELY_NAMES.includes(key) ? 0 : 1)
  return names.sort((a, b) => rank(a) - rank(b))
}
