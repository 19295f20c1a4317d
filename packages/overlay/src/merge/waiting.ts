// Two values whose merge depends on a `${self:…}` are put in a marker, and merged once it is known.
import { OMIT, type Context, type Node, type Result, type Task } from '@yref/core'
import { getWrittenNode, type Draft } from '../layers/draft.js'
import { holdsMarker, LIST_MARKERS } from '../layers/markers.js'
import { isMarker } from '../nodes.js'
import { holdsPending, isOfUnknownKind, isPending } from '../pending.js'
import type { Rule } from '../rules/rule.js'

/** Whether what `over` makes of `under` depends on a value that is not known yet. */
export function mustWait(under: Draft, over: Node, rule: Rule): boolean {
  const isPendingBeneath = under.kind === 'tagged' && isPending(under)
  if (rule.adapt && (isPendingBeneath || isPending(over))) return true

  const isUnknownBeneath = isPendingBeneath && isOfUnknownKind(under)
  if (isOfUnknownKind(over))
    return isUnknownBeneath || (under.kind !== 'scalar' && under.kind !== 'tagged')
  const joinsLists =
    isMarker(over, ...LIST_MARKERS) || (over.kind === 'sequence' && rule.items !== undefined)
  if (isUnknownBeneath) return joinsLists || over.kind === 'mapping'
  return readsItems(over, rule) && (hasPendingItem(under) || hasPendingItem(over))
}

/** Whether the merge looks at whole items. One that goes by a key refuses an item whose key waits. */
function readsItems(over: Node, { adapt, items }: Rule): boolean {
  const isMarked = isMarker(over, '!append', '!prepend')
  const list = isMarked ? over.content : over
  if (!isMarker(over, ...LIST_MARKERS)) {
    if (adapt) return true
    if (!items || over.kind !== 'sequence') return false
    if (items.identity) return items.identity.onMatch !== 'merge'
  }
  return list.kind === 'sequence' && list.items.some((item) => isMarker(item, '!remove'))
}

function hasPendingItem(draft: Draft): boolean {
  if (draft.kind !== 'open list') return draft.kind === 'sequence' && holdsPending(draft)
  draft.holdsPending ??= draft.items.some((item) => item && holdsPending(getWrittenNode(item)))
  return draft.holdsPending
}

/** One side of a merge that has waited, with the values that it waited for. */
export function* finishSide(side: Node, ctx: Context): Task<Node | typeof OMIT> {
  // A mapping's values may still read each other, and each waits for itself if it must.
  const hasWaited = isPending(side) || side.kind === 'sequence'
  return hasWaited ? yield* finishPending(side, ctx) : side
}

/** A node without pending values. The markers of a layer stay in it, for the merge. */
function* finishPending(node: Node, ctx: Context): Task<Node | typeof OMIT> {
  if (!holdsPending(node)) return node
  if (isPending(node) || !holdsMarker(node, ctx.load)) return yield* ctx.resolve(node)
  if (node.kind === 'sequence')
    return ctx.amend(node, yield* ctx.each(node.items, (item) => finishPending(item, ctx)))
  if (node.kind === 'tagged')
    return ctx.tagged(node.tag, yield* finishPending(node.content, ctx), node.data)
  const entries: { key: Node; value: Result }[] = []
  for (const { key, value } of node.kind === 'mapping' ? node.entries : [])
    entries.push({ key, value: yield* finishPending(value, ctx) })
  return ctx.amend(node, ctx.mapping(entries))
}
