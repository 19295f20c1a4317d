import type { Reference } from '../errors/diagnostic.js'
import { locate } from '../errors/locate.js'
import { printable, quote, shorten } from '../errors/wording.js'
import type { Comment, Place, SourceNode, SourceTagged } from '../source/source.js'
import type { Carrier, Citation, Hop, Node } from './nodes.js'

/** Records a hop. Its inputs count toward its depth, so that a long chain cannot hide in them. */
export function makeHop(
  by: Carrier,
  carried: Node,
  inputs: readonly Node[] = [],
  citations?: readonly Citation[],
): Hop {
  let depth = carried.depth
  for (const input of inputs) depth = Math.max(depth, input.depth)
  return { by, carried, inputs, citations, depth: depth + 1 }
}

/** A handler's note travels as a directive does, though no file holds it. */
export function makeNote(text: string, { source, offset }: Place): Comment {
  return { kind: 'comment', source, offset, text, indent: 0 }
}

/** The scalar that a carrier stands for, if it is the unwritten tag of a `ctx.follow`. */
export function findFollowed(by: Carrier | undefined): SourceNode | undefined {
  return by?.kind === 'tagged' && !by.tag.startsWith('!') ? by.content : undefined
}

/** Where a node is used: at the alias or tag that brought it, or else where it is written. */
export function placeOfUse(place: Place & { readonly via?: Hop }): Place {
  return place.via?.by ?? place
}

/** A carrier as a line of a chain. */
export function toReference(by: Carrier): Reference {
  return {
    location: locate(by),
    label: by.source.secret ? 'secret' : printable(abbreviate(by, true)),
  }
}

/** A node in short, as a message shows it. */
export function abbreviate(node: SourceNode | Comment, withArgument: boolean): string {
  switch (node.kind) {
    case 'alias':
      return shorten(`*${node.name}`)
    case 'comment':
    case 'scalar':
      return shorten(node.text)
    case 'tagged':
      return shorten(node.tag) + (withArgument ? spellArgument(node.content) : '')
    default:
      return '…'
  }
}

function spellArgument(node: SourceTagged['content']): string {
  if (node.kind === 'scalar') return node.text === '' ? '' : ` ${quote(node.text)}`
  if (node.kind === 'sequence' || node.entries.length > 3) return ''
  const pairs = node.entries.map(
    ({ key, value }) => `${abbreviate(key, false)}: ${abbreviate(value, false)}`,
  )
  return ` {${pairs.join(', ')}}`
}
