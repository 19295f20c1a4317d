// Finds the slot that wrote a resolved value.
import { findKeySlot, findSlot, spellField, YrefError } from '@yref/core'
import type { Node, Source, SourceNode, SourceSlot, Use } from '@yref/core'
import { stripTag } from '../text/house-style.js'
import { isSamePlace } from './places.js'
import type { Reach } from './reach.js'

/** The slot that spells a value itself. One that a tag made may stand at another's text, and has none. */
export function findOwnSlot(node: Node): SourceSlot | undefined {
  const slot = findSlot(node)
  if (!slot || node.kind !== 'scalar') return slot
  const written = stripTag(slot.value)
  return node.style && written.kind === 'scalar' && written.text === node.text ? slot : undefined
}

/** The key under which the value that a path reaches stands. */
export function findKey({ parent, path }: Reach): Node | undefined {
  if (parent?.kind !== 'mapping') return undefined
  const name = String(path.at(-1))
  return parent.entries.find(({ key }) => spellField(key) === name)?.key
}

/**
 * The pairs or items that could have put a key or an item into its collection, the likeliest first:
 * the one that spells it, and those whose tag or alias gave it.
 */
export function listEntrySlots(node: Node, uses: readonly Use[]): SourceSlot[] {
  const carriers = uses.flatMap((use) =>
    use.kind === 'value' && use.by && use.by.kind !== 'comment' && isSamePlace(use.node, node)
      ? use.by
      : [],
  )
  const items = [node, ...carriers].flatMap((each) => findSlot(each) ?? [])
  return [findKeySlot(node) ?? [], items.filter(({ role }) => role === 'item')].flat()
}

/** The slot of the strongest mapping that is written for a resolved one. Of a tag's layers, that is the last. */
export function findStrongestMapping(node: Node, uses: readonly Use[]): SourceSlot | undefined {
  const seen = new Set<Node | SourceNode>()
  const pending: (Node | SourceNode)[] = [node]
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (seen.has(next)) continue
    seen.add(next)
    const slot = next.kind === 'mapping' ? findSlot(next) : undefined
    if (slot) return slot
    for (const part of listParts(next, uses)) pending.push(part)
  }
  return undefined
}

function listParts(node: Node | SourceNode, uses: readonly Use[]): readonly (Node | SourceNode)[] {
  if (node.kind === 'scalar') return []
  if (node.kind === 'sequence') return node.items
  if (node.kind !== 'mapping')
    return uses.flatMap((use) => (use.kind === 'value' && use.by === node ? use.node : []))
  const tag = findSlot({ source: node.source, offset: node.offset, kind: 'tagged' })?.value
  if (tag?.kind === 'tagged' && tag.content.kind === 'sequence') return tag.content.items
  // A tag that found its layers by itself leaves only their keys to go by.
  const key = node.entries.at(-1)?.key
  const holder = key && findKeySlot(key)?.parent
  return holder ? [stripTag(holder.value)] : []
}

/** The files with no document that the tag at a node's place has opened. */
export function listEmptyFiles(node: Node | SourceNode, uses: readonly Use[]): Source[] {
  return uses.flatMap((use) => {
    const isOwn = use.by?.source === node.source && use.by.offset === node.offset
    return isOwn && use.kind === 'file' && use.opened?.documents.length === 0 ? use.opened : []
  })
}

/** The error for a value that no file spells. */
export function madeError(name: string, at: Node): YrefError {
  return new YrefError('not-editable', `${name} is made by a tag, and no file spells it`, {
    at,
    help: '"yref explain" tells what it is made from; to override it in a layer, add --here',
  })
}
