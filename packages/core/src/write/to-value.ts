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
  return runWriter([node], () => convertNode(node, undefined))
}

/** The same, with the objects in it that stand for kept tags, for a schema. */
export function toValueWithKeptTags(node: Node): [value: Value, keptTags: ReadonlySet<unknown>] {
  const keptTags = new Set<unknown>()
  return [runWriter([node], () => convertNode(node, keptTags)), keptTags]
}

function convertNode(node: Node, keptTags: Set<unknown> | undefined): Value {
  switch (node.kind) {
    case 'scalar':
      return node.value
    case 'sequence':
      return node.items.map((item) => convertNode(item, keptTags))
    case 'mapping':
      return convertMapping(node, keptTags)
    case 'tagged': {
      if (node.isMarker) throw markerError(node)
      const value = { [node.tag]: convertNode(node.content, keptTags) }
      keptTags?.add(value)
      return value
    }
  }
}

function convertMapping(mapping: MappingNode, keptTags: Set<unknown> | undefined): Value {
  const entries = copyUnfrozen(mapping.entries)
  checkNames(entries)
  const object: Record<string, Value> = {}
  for (const entry of entries) {
    const name = nameKey(entry.key)
    const value = convertNode(entry.value, keptTags)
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
