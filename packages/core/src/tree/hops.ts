import type { Reference } from '../errors/diagnostic.js'
import { locate } from '../errors/locate.js'
import { printable, quote, shorten } from '../errors/wording.js'
import type { Comment, Place } from '../read/source.js'
import type { Node } from './nodes.js'
import type { SourceAlias, SourceNode, SourceScalar, SourceTagged } from './source-nodes.js'

/** What can bring a node from one place to another. The scalar is a `<<` key. */
export type Carrier = SourceAlias | SourceTagged | SourceScalar | Comment

/** The record of one carrier's work, from which a value's whole route can be told. */
export interface Hop {
  readonly by: Carrier
  /** What it produced. */
  readonly carried: Node
  /** The nodes that it had to hand, which parts of `carried` may have come from. */
  readonly inputs: readonly Node[]
  /** The depth of `carried` once this hop is counted. */
  readonly depth: number
}

/** Records a hop. Its inputs count toward its depth, so that a long chain cannot hide in them. */
export function hop(by: Carrier, carried: Node, inputs: readonly Node[] = []): Hop {
  let depth = carried.depth
  for (const input of inputs) depth = Math.max(depth, input.depth)
  return { by, carried, inputs, depth: depth + 1 }
}

/** Where a node is used: at the alias or tag that brought it, or else where it is written. */
export function placeOfUse(place: Place & { readonly via?: Hop }): Place {
  return place.via?.by ?? place
}

/** A carrier as a line of a chain. */
export function referenceOf(by: Carrier): Reference {
  return { location: locate(by), label: by.source.secret ? 'secret' : printable(spell(by, true)) }
}

/** A node in short, as a message shows it. */
export function spell(node: SourceNode | Comment, withArgument: boolean): string {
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
  const pairs = node.entries.map(({ key, value }) => `${spell(key, false)}: ${spell(value, false)}`)
  return ` {${pairs.join(', ')}}`
}
