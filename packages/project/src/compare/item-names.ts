import {
  describeItem,
  findNode,
  formatSelectorPath,
  type DataPath,
  type Node,
  type Selector,
} from '@yref/core'

const NAME_KEYS = ['name', 'id', 'key', 'alias']
const OBJECT_FIELDS = [['kind'], ['metadata', 'namespace'], ['metadata', 'name']]

/** The fields by which people know an item: a Kubernetes object's kind and name, or a key such as `name`. */
export function chooseNameFields(item: Node): DataPath[] {
  if (item.kind !== 'mapping') return []
  const metadata = item.get('metadata')
  if (metadata?.kind === 'mapping' && metadata.get('name'))
    return OBJECT_FIELDS.filter((path) => findNode(item, path))
  const key = NAME_KEYS.find((each) => item.get(each)?.kind === 'scalar')
  return key === undefined ? [] : [[key]]
}

const counts = new WeakMap<readonly Node[], Map<string, Map<string, number>>>()

/** The selector that names an item and no other of its list, if there is one that may be shown. */
export function nameItem(item: Node, items: readonly Node[]): Selector | undefined {
  const fields = chooseNameFields(item)
  const selector = fields.length > 0 ? describeItem(item, fields) : undefined
  if (!selector) return undefined
  const byFields = counts.get(items) ?? new Map<string, Map<string, number>>()
  const key = JSON.stringify(fields)
  const names = byFields.get(key) ?? countNames(items, fields)
  counts.set(items, byFields.set(key, names))
  return names.get(formatSelectorPath([selector])) === 1 ? selector : undefined
}

function countNames(items: readonly Node[], fields: readonly DataPath[]): Map<string, number> {
  const names = new Map<string, number>()
  for (const selector of items.flatMap((item) => describeItem(item, fields) ?? [])) {
    const name = formatSelectorPath([selector])
    names.set(name, (names.get(name) ?? 0) + 1)
  }
  return names
}
