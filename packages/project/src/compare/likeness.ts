import { findNode, type Node } from '@yref/core'
import type { Identities } from './identities.js'
import { chooseNameFields } from './item-names.js'

/**
 * How many traits of an item are looked at. That is enough to tell items apart, however large they
 * are.
 */
const MOST_TRAITS = 64
/**
 * The likeness from which an item with another name counts as renamed: the same keys, and half of
 * the values in common.
 */
const RENAMED = 0.75
/**
 * The least likeness. Items with nothing in common still match, if they stand in each other's
 * place.
 */
const LEAST = 0.01

/** What a list item is known by. */
export interface Profile {
  readonly node: Node
  /** What its name stands for, if it has one. */
  readonly name: number | undefined
  /** Its keys and its pairs, or its items. */
  readonly traits: ReadonlySet<number>
}

/** Works out what a list item is known by. */
export function makeProfile(node: Node, ids: Identities): Profile {
  const content = node.kind === 'tagged' ? node.content : node
  const traits = new Set<number>()
  if (content.kind === 'sequence')
    for (const item of content.items.slice(0, MOST_TRAITS)) traits.add(ids.identify(item))
  if (content.kind === 'mapping')
    for (const { key, value } of content.entries.slice(0, MOST_TRAITS))
      traits
        .add(ids.identify(key))
        .add(ids.identifyText(`p${ids.identify(key)}:${ids.identify(value)}`))
  return { node, name: identifyName(content, ids), traits }
}

/** How alike two items are, up to 1. At 0, one is not a later form of the other. */
export function likeness(a: Profile, b: Profile): number {
  if (a.node.kind !== b.node.kind) return LEAST / 2
  if (a.node.kind === 'scalar' && b.node.kind === 'scalar')
    return LEAST + sharedStart(a.node.text, b.node.text)
  let shared = 0
  for (const trait of a.traits) if (b.traits.has(trait)) shared++
  const share = (2 * shared) / (a.traits.size + b.traits.size || 1)
  const hasOtherName = a.name !== undefined && b.name !== undefined && a.name !== b.name
  // An item that is only a name has nothing else to keep.
  return hasOtherName && a.traits.size > 2 && share < RENAMED ? 0 : LEAST + share
}

/** A number for an item's name, if it has one. */
export function identifyName(node: Node, ids: Identities): number | undefined {
  const parts = chooseNameFields(node).flatMap((path) => findNode(node, path) ?? [])
  return parts.length > 0
    ? ids.identifyText(`n${parts.map((part) => ids.identify(part)).join()}`)
    : undefined
}

/**
 * How much of two texts is a common start, from 0 to 1. By this, `--port=80` is matched with
 * `--port=81`.
 */
function sharedStart(a: string, b: string): number {
  const most = Math.min(Math.max(a.length, b.length, 1), MOST_TRAITS)
  let length = 0
  while (length < most && a[length] === b[length]) length++
  return length / most
}
