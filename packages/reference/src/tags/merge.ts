import {
  defineTag,
  describeNode,
  YrefError,
  type LayerChange,
  type LayerEdit,
  type MappingNode,
  type Node,
} from '@yref/core'
import { flattenItems } from './flatten.js'

/** Merges mappings shallowly, after flattening nested lists. The last wins. */
export const merge = defineTag({
  name: '!merge',
  usage: '!merge [MAPPING, …]',
  description: 'One mapping of the keys of several; shallow, and the last wins',
  *sequence(list, ctx) {
    const layers = yield* ctx.each(flattenItems(list), requireMapping)
    const entries = layers.flatMap((layer) => layer.entries)
    const notes = layers.flatMap((layer) => layer.notes ?? [])
    return ctx.mapping(entries, undefined, notes)
  },
  merge: { findLayers: (list) => list, propose },
})

/** A layer replaces a top-level value whole, so it must restate all that lies in that value. */
function propose({ action, path, value, restate }: LayerChange): LayerEdit[] {
  const [key, deeper] = path
  const whole = deeper === undefined && action !== 'append' ? value : restate(1)
  return key === undefined || whole === undefined
    ? []
    : [{ steps: [{ key: String(key) }], value: whole }]
}

function requireMapping(node: Node): MappingNode {
  if (node.kind === 'mapping') return node
  throw new YrefError('bad-merge', `cannot merge ${describeNode(node)}`, {
    at: node,
    help: '!merge takes mappings, and lists of mappings',
  })
}
