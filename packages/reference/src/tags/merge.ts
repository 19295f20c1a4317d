import { defineTag, describeNode, YrefError, type Entry, type Node } from '@yref/core'
import { flattenItems } from './flatten.js'

/** Merges mappings shallowly, after flattening nested lists. The last wins. */
export const merge = defineTag({
  name: '!merge',
  usage: '!merge [MAPPING, …]',
  description: 'One mapping of the keys of several; shallow, and the last wins',
  *sequence(list, ctx) {
    const layers = yield* ctx.each(flattenItems(list), requireEntries)
    return ctx.mapping(layers.flat())
  },
})

function requireEntries(node: Node): readonly Entry[] {
  if (node.kind === 'mapping') return node.entries
  throw new YrefError('bad-merge', `cannot merge ${describeNode(node)}`, {
    at: node,
    help: '!merge takes mappings, and lists of mappings',
  })
}
