import type { ScalarValue } from '../source/source.js'
import { markerError } from '../tree/construct.js'
import { nameKey } from '../tree/keys.js'
import type { MappingNode, Node } from '../tree/nodes.js'
import { runWriter } from './guard.js'
import { checkNames, copyUnfrozen } from './names.js'

/** Plain data. A kept tag becomes `{ '!Tag': content }`. */
export type Value = ScalarValue | Value[] | { [key: string]: Value }

/** Makes plain data of a node. The objects are fresh, and share nothing with each other. */
export function toValue(node: Node): Value {
  return runWriter([node], () => convertNode(node))
}

function convertNode(node: Node): Value {
  switch (node.kind) {
    case 'scalar':
      return node.value
    case 'sequence':
      return node.items.map(convertNode)
    case 'mapping':
      return convertMapping(node)
    case 'tagged':
      if (node.isMarker) throw markerError(node)
      return { [node.tag]: convertNode(node.content) }
  }
}

function convertMapping(mapping: MappingNode): Value {
  const entries = copyUnfrozen(mapping.entries)
  checkNames(entries)
  const object: Record<string, Value> = {}
  for (const entry of entries) {
    const name = nameKey(entry.key)
    const value = convertNode(entry.value)
    // Assigning to this one name would set the prototype.
    if (name !== '__proto__') object[name] = value
    else
      Object.defineProperty(object, name, {
        value,
        enumerable: true,
        writable: true,
        configurable: true,
      })
  }
  return object
}
