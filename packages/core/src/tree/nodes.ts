import type {
  Comment,
  Place,
  ScalarStyle,
  ScalarValue,
  SourceAlias,
  SourceScalar,
  SourceTagged,
} from '../source/source.js'

/** A node of the resolved tree, which is immutable and shares subtrees. */
export type Node = ScalarNode | SequenceNode | MappingNode | TaggedNode

/** What every resolved node knows: where it was written, and its size if it were expanded. */
export interface NodeBase extends Place {
  /** The number of nodes, itself included. */
  readonly nodeCount: number
  /** The number of characters in all its scalars. */
  readonly textLength: number
  /** The most levels of nesting and references beneath it. */
  readonly depth: number
  /** @internal The last reference that carried it here. */
  readonly via: Hop | undefined
}

/** A resolved scalar. */
export interface ScalarNode extends NodeBase {
  /** Tells the kinds of node apart. */
  readonly kind: 'scalar'
  /** The content, after quotes, escapes and folding: `010` stays `"010"`. */
  readonly text: string
  /** The content as the loader's `scalars` option types it. */
  readonly value: ScalarValue
  /** How it was written. One that a tag made has no style. */
  readonly style?: ScalarStyle
  /** One of YAML's own tags, such as `!!str`. */
  readonly tag?: string
  /** @internal Set if a tag made it from a secret. */
  readonly isMadeOfSecret?: boolean
}

/** A resolved list. */
export interface SequenceNode extends NodeBase {
  /** Tells the kinds of node apart. */
  readonly kind: 'sequence'
  /** The items, in order. */
  readonly items: readonly Node[]
  /** One of YAML's own tags, such as `!!omap`. */
  readonly tag?: string
}

/** A resolved mapping. Its keys are distinct, and keep their order and their types. */
export interface MappingNode extends NodeBase {
  /** Tells the kinds of node apart. */
  readonly kind: 'mapping'
  /** The pairs, in order. */
  readonly entries: readonly Entry[]
  /** One of YAML's own tags, such as `!!set`. */
  readonly tag?: string
  /** What the tags that built it want a later tag to know. Its copies have them, and so does a mapping that takes it by `<<`. */
  readonly notes?: readonly unknown[]
  /** @internal What its `<<` keys merged into it. */
  readonly merges: readonly Hop[] | undefined
  /** The value under a key, if there is one. */
  get(key: ScalarValue | Node): Node | undefined
  /** Reads the mapping as a tag's named arguments. A missing or an unknown one is an error. */
  args<const Required extends string, const Optional extends string = never>(
    required: readonly Required[],
    optional?: readonly Optional[],
  ): Record<Required, Node> & Partial<Record<Optional, Node>>
}

/** A resolved pair. */
export interface Entry {
  /** The key. */
  readonly key: Node
  /** The value. */
  readonly value: Node
  /** @internal The pairs with the same key that it replaced. */
  readonly overrides?: readonly Entry[]
}

/** A tag that is kept for another tool, or a plugin's marker. Merging and flattening do not look inside. */
export interface TaggedNode extends NodeBase {
  /** Tells the kinds of node apart. */
  readonly kind: 'tagged'
  /** The tag, as `!local`, `!!name` or `!<uri>`. */
  readonly tag: string
  /** The resolved node that it stands on. */
  readonly content: ScalarNode | SequenceNode | MappingNode
  /** Whether it is a marker: a note from one handler to a later one, which no result may hold. */
  readonly isMarker?: boolean
  /** What the handler that made the marker gave it to carry. */
  readonly data?: unknown
  /** @internal What later handlers ask of the marker's finished value. */
  readonly checks?: readonly ((finished: Node) => void)[]
  /** @internal The tag or alias whose handler made the marker. */
  readonly maker?: SourceTagged | SourceAlias
}

/** @internal What can bring a node from one place to another. The scalar is a `<<` key. */
export type Carrier = SourceAlias | SourceTagged | SourceScalar | Comment

/** @internal The record of one carrier's work, from which a value's whole route can be told. */
export interface Hop {
  readonly by: Carrier
  /** What it produced. */
  readonly carried: Node
  /** The nodes that it had to hand, which parts of `carried` may have come from. */
  readonly inputs: readonly Node[]
  /** What its handler said that the result is made from. */
  readonly citations?: readonly Citation[]
  /** The depth of `carried` once this hop is counted. */
  readonly depth: number
}

/** @internal One thing that a value is made from. */
export interface Citation {
  readonly label: string
  readonly node: Node | undefined
}

/** What a handler returns to drop its list item, its pair or its document. */
export const OMIT: unique symbol = Symbol.for('yref.omit')

/** What a node resolves to. */
export type Outcome = Node | typeof OMIT

/** Names what a node is, for a message: `a list`, `a number`, `a kept !Ref`. */
export function describeNode(node: Node): string {
  if (node.kind === 'tagged')
    return node.isMarker ? `a ${node.tag} that has no value yet` : `a kept ${node.tag}`
  if (node.kind !== 'scalar') return node.kind === 'sequence' ? 'a list' : 'a mapping'
  if (node.value === null) return 'null'
  return typeof node.value === 'bigint' ? 'a number' : `a ${typeof node.value}`
}
