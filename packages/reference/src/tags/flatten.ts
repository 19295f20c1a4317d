import { defineTag, type Node, type SequenceNode } from '@yref/core'

/** Flattens lists at any depth, but not lists inside mappings. */
export const flatten = defineTag({
  name: '!flatten',
  usage: '!flatten [LIST, …]',
  description: 'One list of the items of nested lists',
  sequence: (list) => leavesOf(list),
})

/** The items of a list and of the lists in it, in order. */
export function leavesOf({ items }: SequenceNode, leaves: Node[] = []): Node[] {
  // By index, since iterating a frozen array is several times slower.
  for (let index = 0, item; (item = items[index]); index++) {
    if (item.kind === 'sequence') leavesOf(item, leaves)
    else leaves.push(item)
  }
  return leaves
}
