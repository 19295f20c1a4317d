import {
  defineTag,
  YrefError,
  type Context,
  type Node,
  type SequenceNode,
  type TaggedNode,
} from '@yref/core'

/** Flattens lists at any depth, but not lists inside mappings. */
export const flatten = defineTag({
  name: '!flatten',
  usage: '!flatten [LIST, …]',
  description: 'One list of the items of nested lists',
  sequence(list, ctx) {
    const items = flattenItems(list)
    for (let index = 0; index < items.length; index++) {
      const item = items[index]
      if (item?.kind === 'tagged' && item.isMarker) items[index] = refuseLateList(item, ctx)
    }
    return items
  },
})

/** By the time that a marker has its value, other tags may have counted or picked the items. */
function refuseLateList(marker: TaggedNode, ctx: Context): TaggedNode {
  return ctx.whenFinished(marker, ({ kind }) => {
    if (kind !== 'sequence') return
    throw new YrefError('bad-argument', `this ${marker.tag} gives a list too late for !flatten`, {
      at: marker,
      help: 'put an anchor on that list, and write its alias here',
    })
  })
}

/** The items of a list and of the lists in it, in order. */
export function flattenItems(list: SequenceNode): Node[] {
  // Counting first is cheaper than growing an array of millions.
  let count = 0
  eachLeaf(list, () => count++)
  const leaves = new Array<Node>(count)
  let index = 0
  eachLeaf(list, (leaf) => (leaves[index++] = leaf))
  return leaves
}

function eachLeaf({ items }: SequenceNode, visit: (leaf: Node) => unknown): void {
  // By index, since a frozen array is slow to iterate.
  for (let index = 0; index < items.length; index++) {
    const item = items[index]
    if (item?.kind === 'sequence') eachLeaf(item, visit)
    else if (item) visit(item)
  }
}
