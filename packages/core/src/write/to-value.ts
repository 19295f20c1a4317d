import type { ScalarValue } from '../source/source.js'
import { markerError } from '../tree/construct.js'
import { labelOf } from '../tree/keys.js'
import type { MappingNode, Node } from '../tree/nodes.js'
import { writing } from './guard.js'
import { checkNames, thawed } from './names.js'

/** Plain data. A kept tag becomes `{ '!Tag': content }`. */
export type Value = ScalarValue | Value[] | { [key: string]: Value }

/** Makes plain data of a node. The objects are fresh, and share nothing with each other. */
export function toValue(node: Node): Value {
  return writing([node], () => valueOf(node))
}

function valueOf(node: Node): Value {
  switch (node.kind) {
    case 'scalar':
      return node.value
    case 'sequence':
      return node.items.map(valueOf)
    case 'mapping':
      return objectOf(node)
    case 'tagged':
      if (node.isMarker) throw markerError(node)
      return { [node.tag]: valueOf(node.content) }
  }
}

function objectOf(mapping: MappingNode): Value {
  const entries = thawed(mapping.entries)
  checkNames(entries)
  const object: Record<string, Value> = {}
  for (const entry of entries) {
    const name = labelOf(entry.key)
    const value = valueOf(entry.value)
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
