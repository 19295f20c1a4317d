import {
  overriddenBy,
  type Context,
  type Entry,
  type MappingNode,
  type Node,
  type Result,
} from '@yref/core'
import { identifyKey } from './keys.js'
import { readUnmet, UnmetMarker, type Unmet } from './unmet.js'

/** A value while layers are laid over it. It stays a node, and is shared, until one reaches into it. */
export type Draft = Node | MappingDraft | ListDraft

/** One key of a mapping that is being merged. */
export interface DraftEntry {
  /** The strongest pair that is written for it. */
  entry: Entry
  draft: Draft
  /** The pairs that lost, and the keys of those that were merged in, the weakest first. */
  earlier: { readonly entry: Entry; readonly lost?: Draft }[] | undefined
}

/** A mapping that layers reach into. */
export class MappingDraft {
  readonly kind = 'open mapping'
  readonly pairs = new Map<unknown, DraftEntry>()
  readonly unmet: Unmet
  /** The strongest mapping that is written for it. */
  at: Node

  constructor(at: Node, unmet: Unmet = new Map()) {
    this.at = at
    this.unmet = unmet
  }

  /** A draft that starts with all that a mapping has. */
  static open(mapping: MappingNode): MappingDraft {
    const draft = new MappingDraft(mapping, readUnmet(mapping))
    for (const entry of mapping.entries)
      draft.pairs.set(identifyKey(entry.key), { entry, draft: entry.value, earlier: undefined })
    return draft
  }
}

/** A list that layers reach into. A removed item leaves a hole, so that the index holds. */
export class ListDraft {
  readonly kind = 'open list'
  items: (Draft | undefined)[]
  readonly at: Node
  /** Whether an item may wait for the finished document, once that has been asked. */
  holdsPending: boolean | undefined
  /** Where each of the first `length` items stands, by its name under one identity. */
  index:
    | { readonly identity: object; readonly positions: Map<unknown, number>; length: number }
    | undefined

  constructor(at: Node, items: readonly Node[] = []) {
    this.at = at
    this.items = [...items]
  }
}

/** A mapping in the form whose pairs can be looked up and changed. Anything else has none. */
export function openMapping(draft: Draft | undefined): MappingDraft | undefined {
  if (draft?.kind === 'mapping') return MappingDraft.open(draft)
  return draft?.kind === 'open mapping' ? draft : undefined
}

/** The same for a list. */
export function openList(draft: Draft | undefined): ListDraft | undefined {
  if (draft?.kind === 'sequence') return new ListDraft(draft, draft.items)
  return draft?.kind === 'open list' ? draft : undefined
}

/** The node at which a draft is written. */
export function getWrittenNode(draft: Draft): Node {
  return draft.kind === 'open mapping' || draft.kind === 'open list' ? draft.at : draft
}

/** The items of a list, whether or not a layer has reached into it. Anything else has none. */
export function listDraftItems(draft: Draft): readonly Draft[] | undefined {
  if (draft.kind === 'open list') return draft.items.filter((item) => item !== undefined)
  return draft.kind === 'sequence' ? draft.items : undefined
}

/** The same for the pairs of a mapping, each with the strongest value that is written for it. */
export function listDraftPairs(draft: Draft): (readonly [key: Node, value: Node])[] | undefined {
  if (draft.kind === 'mapping') return draft.entries.map(({ key, value }) => [key, value])
  return draft.kind === 'open mapping'
    ? [...draft.pairs.values()].map((pair) => [pair.entry.key, getWrittenNode(pair.draft)])
    : undefined
}

/** Turns a draft into a result, in which each value remembers the ones that it beat. */
export function toResult(draft: Draft, ctx: Context): Result {
  if (draft.kind === 'open list')
    return draft.items.flatMap((item) => (item ? [toResult(item, ctx)] : []))
  if (draft.kind !== 'open mapping') return draft

  const entries: { key: Node; value: Result }[] = []
  // A pair that is passed on whole keeps what it had beaten before.
  const add = (entry: Entry, value: Result): unknown =>
    entries.push(value === entry.value ? entry : { key: entry.key, value })
  for (const { entry, draft: own, earlier } of draft.pairs.values()) {
    const value = toResult(own, ctx)
    for (const { entry: weaker, lost } of earlier ?? []) {
      // The keys that an inner merge has merged stay too, since the layout is the first one's.
      for (const inner of lost ? [] : overriddenBy(weaker).reverse())
        if (inner.value === weaker.value) add(inner, value)
      add(weaker, lost ? toResult(lost, ctx) : value)
    }
    add(entry, value)
  }
  const notes = [...draft.unmet].map(
    ([identity, steps]) => new UnmetMarker(steps, draft.pairs.get(identity)?.entry.key),
  )
  return ctx.mapping(entries, draft.at, notes)
}
