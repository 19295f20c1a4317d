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
import { DEEP_MERGE_EDITING } from './edits/deep-merge.js'
import { warnOfMeltedObjects } from './kubernetes/melted-objects.js'
import { isNull } from './nodes.js'
import { isCompose } from './rules/compose/table.js'
import { carryOutExtends } from './compose-extends/extends.js'
import { readRules, warnOfIdlePatterns } from './rules/read-rules.js'
import { RuleWalk } from './rules/rule-walk.js'
import type { Pattern } from './rules/rule.js'
import { toResult, type Draft } from './layers/draft.js'
import { Merger } from './merge/merger.js'
import { finishSide } from './merge/waiting.js'

/** Merges mappings at every depth, from left to right. */
export const deepMerge = defineTag({
  name: '!deep-merge',
  usage: '!deep-merge [LAYER, …] or !deep-merge {rules, layers}',
  description: 'One mapping of several, merged at every depth; the last wins',
  sequence: (list, ctx) => mergeWithRules(list, [], ctx),
  mapping(node, ctx) {
    const { layers, rules } = node.args(['layers'], ['rules'])
    return mergeWithRules(layers, readRules(rules), ctx)
  },
  merge: DEEP_MERGE_EDITING,
  // Its own marker holds two values that could not be merged until a `${self:…}` was known.
  *finish({ content, data }, _document, ctx) {
    const sides = content.kind === 'sequence' ? content.items : []
    const values = yield* ctx.each(sides, (side) => finishSide(side, ctx))
    return yield* mergeLayers(
      values.filter((value) => value !== OMIT),
      new Merger(ctx),
      data instanceof RuleWalk ? data : RuleWalk.NONE,
    )
  },
})

function mergeWithRules(given: Node, patterns: readonly Pattern[], ctx: Context): Task<Result> {
  const merger = new Merger(ctx)
  const layers = collectLayers(given, [], merger.faults)
  warnOfIdlePatterns(patterns, layers, ctx)
  warnOfMeltedObjects(layers, patterns.length > 0, ctx)
  const walk = RuleWalk.from(patterns)
  const prepared = isCompose(patterns) ? carryOutExtends(layers, merger, walk) : layers
  return mergeLayers(prepared, merger, walk)
}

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

function* mergeLayers(layers: readonly Node[], merger: Merger, walk: RuleWalk): Task<Result> {
  const { ctx } = merger
  const draft = layers.reduce<Draft | undefined>(
    (under, over) => merger.lay(under, over, walk),
    undefined,
  )
  yield* ctx.each(merger.faults, (fault) => {
    throw fault
  })
  return draft ? toResult(draft, ctx) : {}
}
