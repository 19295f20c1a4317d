import {
  defineTag,
  describeNode,
  YrefError,
  type Context,
  type LoadInfo,
  type Node,
  type Result,
  type Tag,
  type TaggedNode,
} from '@yref/core'
import { isMarker, requireText } from '../nodes.js'

/** The tags that tell a `!deep-merge` how to treat a value. */
export const MARKERS = ['!override', '!remove', '!reset', '!append', '!prepend', '!merge-by']
/** Those of them that add to a list. */
export const LIST_MARKERS = ['!append', '!prepend', '!merge-by']

/** The loads that have made a marker. The others need not search their layers for any. */
const marked = new WeakSet<LoadInfo>()
const holders = new WeakMap<object, boolean>()

/** Whether a marker lies in a node. A shared collection is searched once, whatever merges it. */
export function holdsMarker(node: Node, load: LoadInfo): boolean {
  if (node.kind === 'scalar' || !marked.has(load)) return false
  if (node.kind === 'tagged') return isMarker(node, ...MARKERS)
  const shared = node.kind === 'mapping' ? node.entries : node.items
  let holds = holders.get(shared)
  holds ??= shared.some((each) => holdsMarker('key' in each ? each.value : each, load))
  holders.set(shared, holds)
  return holds
}

/** Makes one of those markers. */
export function makeMarker(name: string, content: Result, ctx: Context): TaggedNode {
  marked.add(ctx.load)
  return ctx.tagged(name, content)
}

/** The error for a `!remove VALUE` that is no item. */
export function refuseValue(at: Node): YrefError {
  return new YrefError('bad-argument', '!remove takes no value', {
    at,
    help: 'write "key: !remove"; it takes one only among the items of an !append or a !prepend',
  })
}

function marker(
  name: string,
): Pick<Tag, 'name' | 'finish'> & { mark: (node: Node, ctx: Context) => TaggedNode } {
  return {
    name,
    mark: (node, ctx) => makeMarker(name, node, ctx),
    finish(node) {
      if (name === '!remove' && node.content.kind === 'scalar' && node.content.text !== '')
        throw refuseValue(node)
      throw new YrefError('stray-marker', `${name} has no !deep-merge above it`, {
        help: `put this layer in one: !deep-merge [BASE, LAYER]; if the tag is another tool's, name it in the option keepTags`,
        options: [{ name: 'keepTags', value: name }],
      })
    },
  }
}

const { mark: markOverride, ...override } = marker('!override')
const { mark: markRemove, ...remove } = marker('!remove')
const { mark: markAppend, ...append } = marker('!append')
const { mark: markPrepend, ...prepend } = marker('!prepend')
const { mark: markReset, ...reset } = marker('!reset')
const { mark: markMergeBy, ...mergeBy } = marker('!merge-by')

/** The tags that make markers. */
export const markerTags: readonly Tag[] = [
  defineTag({
    ...override,
    usage: '!override VALUE',
    description: 'In a !deep-merge, replaces what lies beneath it, without merging',
    scalar: markOverride,
    sequence: markOverride,
    mapping: markOverride,
  }),
  defineTag({
    ...remove,
    usage: '!remove, or as an item: !remove VALUE or !remove {KEY: VALUE}',
    description: 'In a !deep-merge, removes its key, or an item',
    scalar: markRemove,
    mapping: markRemove,
  }),
  defineTag({
    ...reset,
    usage: '!reset ANYTHING',
    description: "In a !deep-merge, removes its key if there is one, as in Compose's files",
    scalar: markReset,
    sequence: markReset,
    mapping: markReset,
  }),
  defineTag({
    ...prepend,
    usage: '!prepend [ITEM, …]',
    description: 'In a !deep-merge, adds to the start of the list beneath it',
    sequence: markPrepend,
  }),
  defineTag({
    ...append,
    usage: '!append [ITEM, …]',
    description: 'In a !deep-merge, adds to the list beneath it',
    sequence: markAppend,
  }),
  defineTag({
    ...mergeBy,
    usage: '!merge-by {key, items}',
    description: 'In a !deep-merge, merges items into those beneath it that have the same key',
    mapping(node, ctx) {
      const { key, items } = node.args(['key', 'items'])
      requireText(key, 'key')
      if (items.kind === 'sequence') return markMergeBy(node, ctx)
      throw new YrefError('bad-argument', `the items must be a list, not ${describeNode(items)}`, {
        at: items,
      })
    },
  }),
]
