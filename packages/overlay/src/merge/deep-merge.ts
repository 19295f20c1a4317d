import {
  defineTag,
  describeNode,
  OMIT,
  YrefError,
  type Context,
  type Node,
  type Result,
  type Task,
} from '@yref/core'
import { isNull } from '../nodes.js'
import { isPending } from '../pending.js'
import { toResult, type Draft } from './draft.js'
import { Merger } from './merger.js'

/** Merges mappings at every depth, from left to right. */
export const deepMerge = defineTag({
  name: '!deep-merge',
  usage: '!deep-merge [LAYER, …]',
  description: 'One mapping of several, merged at every depth; the last wins',
  sequence(list, ctx) {
    const merger = new Merger(ctx)
    return mergeLayers(collectLayers(list, [], merger.faults), merger, ctx)
  },
  // Its own marker holds two values that could not be merged until a `${self:…}` was known.
  *finish({ content }, _document, ctx) {
    const values = yield* ctx.each(
      content.kind === 'sequence' ? content.items : [],
      function* (item) {
        return isPending(item) ? yield* ctx.resolve(item) : item
      },
    )
    return yield* mergeLayers(
      values.filter((value) => value !== OMIT),
      new Merger(ctx),
      ctx,
    )
  },
})

function collectLayers(node: Node, layers: Node[], faults: YrefError[]): Node[] {
  if (node.kind === 'mapping') layers.push(node)
  else if (node.kind === 'sequence')
    for (const item of node.items) collectLayers(item, layers, faults)
  else if (!isNull(node)) {
    const help = '!deep-merge takes mappings, and lists of mappings'
    faults.push(
      new YrefError('bad-merge', `a layer cannot be ${describeNode(node)}`, { at: node, help }),
    )
  }
  return layers
}

function* mergeLayers(layers: readonly Node[], merger: Merger, ctx: Context): Task<Result> {
  const draft = layers.reduce<Draft | undefined>(
    (under, over) => merger.lay(under, over),
    undefined,
  )
  yield* ctx.each(merger.faults, (fault) => {
    throw fault
  })
  return draft ? toResult(draft, ctx) : {}
}
