import { YrefError } from '../errors/error.js'
import { formatLocation, locate } from '../errors/locate.js'
import { quote } from '../errors/wording.js'
import { nameKey } from '../tree/keys.js'
import { describeNode, type Entry, type Node } from '../tree/nodes.js'
import { byCodePoint } from '../tree/order.js'

/** Whether to sort keys: by code point, or by a function of the keys as text. */
export type KeyOrder = boolean | ((a: string, b: string) => number)

/** A copy of a node's frozen children, which V8 walks three times as fast, copying included. */
export function copyUnfrozen<T>(children: readonly T[]): T[] {
  return [...children]
}

/** Puts pairs in the order to write them in. */
export function sortEntries(entries: Entry[], order: KeyOrder): readonly Entry[] {
  if (!order) return entries
  const compare = order === true ? byCodePoint : order
  // Starting a sort costs more than seeing that a small mapping needs none.
  let previous: string | undefined
  for (const { key } of entries) {
    const label = nameKey(key)
    if (previous !== undefined && compare(label, previous) < 0)
      return entries.sort((a, b) => compare(nameKey(a.key), nameKey(b.key)))
    previous = label
  }
  return entries
}

/** Refuses a mapping whose keys would not all survive as the names of an object. */
export function checkNames(entries: readonly Entry[]): void {
  if (entries.every(hasStringKey)) return
  const help = 'YAML output can hold it; for values and JSON, change the key'
  const seen = new Map<string, Node>()
  for (const { key } of entries) {
    if (key.kind !== 'scalar') {
      // `{{ name }}` is a mapping inside a mapping's key.
      const hint = key.kind === 'mapping' ? `quote a {{ template }}. Otherwise, ${help}` : help
      throw new YrefError('bad-key', `${describeNode(key)} cannot be a key outside YAML`, {
        at: key,
        help: hint,
      })
    }
    const name = nameKey(key)
    const twin = seen.get(name)
    if (twin) {
      const message = `this key and the one at ${formatLocation(locate(twin))} both become ${quote(name)}`
      throw new YrefError('bad-key', message, { at: key, help })
    }
    seen.set(name, key)
  }
}

function hasStringKey({ key }: Entry): boolean {
  return key.kind === 'scalar' && typeof key.value === 'string'
}
