import {
  defineTag,
  describeNode,
  YrefError,
  type Context,
  type LoadInfo,
  type Node,
  type Tag,
  type TaggedNode,
} from '@yref/core'
import { isMarker, requireText } from '../nodes.js'

/** The tags that tell a `!deep-merge` how to treat a value. */
export const MARKERS = ['!override', '!remove', '!append', '!merge-by']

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

function marker(
  name: string,
): Pick<Tag, 'name' | 'finish'> & { mark: (node: Node, ctx: Context) => TaggedNode } {
  return {
    name,
    mark(node, ctx) {
      marked.add(ctx.load)
      return ctx.tagged(name, node)
    },
    finish() {
      throw new YrefError('stray-marker', `${name} has no !deep-merge above it`, {
        help: `put this layer in one: !deep-merge [BASE, LAYER]; if the tag is another tool's, keep it with --keep-tags '${name}'`,
      })
    },
  }
}

const { mark: markOverride, ...override } = marker('!override')
const { mark: markRemove, ...remove } = marker('!remove')
const { mark: markAppend, ...append } = marker('!append')
const { mark: markMergeBy, ...mergeBy } = marker('!merge-by')

/** The four tags that make markers. */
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
    usage: '!remove, or in a !merge-by: !remove {KEY: VALUE}',
    description: 'In a !deep-merge, removes its key',
    scalar(node, ctx) {
      if (node.text === '') return markRemove(node, ctx)
      throw new YrefError('bad-argument', '!remove takes no value', {
        help: 'write "key: !remove"',
      })
    },
    mapping: markRemove,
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
