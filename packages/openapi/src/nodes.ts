import type { Node, ScalarNode } from '@yref/core'

/** The string under a key. Every mapping is asked, so this builds no index. */
export function findString(node: Node, name: string): ScalarNode | undefined {
  if (node.kind !== 'mapping') return undefined
  for (const { key, value } of node.entries)
    if (key.kind === 'scalar' && key.value === name) return isString(value) ? value : undefined
  return undefined
}

/** Whether a node is a string. */
export function isString(node: Node): node is ScalarNode {
  return node.kind === 'scalar' && typeof node.value === 'string'
}

/** The children of a list or a mapping, each with its segment of a JSON Pointer. */
export function listMembers(node: Node): (readonly [segment: string, child: Node])[] {
  if (node.kind === 'sequence') return node.items.map((item, index) => [String(index), item])
  if (node.kind !== 'mapping') return []
  return node.entries.map(({ key, value }) => [key.kind === 'scalar' ? key.text : '', value])
}

/** Whether a node is a `$ref` with no key beside it. */
export function isBareReference(node: Node): boolean {
  return node.kind === 'mapping' && node.entries.length === 1 && !!findString(node, '$ref')
}
