import { YrefError } from '../errors/error.js'
import type {
  Place,
  ScalarStyle,
  ScalarValue,
  Source,
  SourceAlias,
  SourceScalar,
  SourceTagged,
} from '../source/source.js'
import { readArguments } from './arguments.js'
import { RESOLVED } from './is-node.js'
import { FEW_PAIRS, identifyKey, type KeyIdentity } from './keys.js'
import type {
  Entry,
  Hop,
  MappingNode,
  Node,
  ScalarNode,
  SequenceNode,
  TaggedNode,
} from './nodes.js'

/**
 * A resolved scalar. It is the most common node by far, so it stores nothing that its prototype can
 * answer.
 */
export class Scalar implements ScalarNode {
  declare readonly kind: 'scalar'
  declare readonly nodeCount: number
  declare readonly depth: number
  declare readonly via: Hop | undefined

  constructor(
    readonly source: Source,
    readonly offset: number,
    readonly text: string,
    readonly value: ScalarValue,
    readonly style: ScalarStyle | undefined,
  ) {}

  static {
    Object.assign(this.prototype, { kind: 'scalar', nodeCount: 1, depth: 0 })
  }

  /** The resolved form of a scalar that was held back to give a warning. */
  static from({ source, offset, text, value, style }: SourceScalar): Scalar {
    return new Scalar(source, offset, text, value, style)
  }

  get textLength(): number {
    return this.text.length
  }
}

/** A scalar that has one of YAML's own tags, that a hop carried, or that is made of a secret. */
export class MarkedScalar extends Scalar {
  override readonly depth: number
  readonly isMadeOfSecret: boolean | undefined

  constructor(
    {
      source,
      offset,
      text,
      value,
      style,
      isMadeOfSecret,
    }: Omit<SourceScalar, 'kind'> & { isMadeOfSecret?: boolean },
    readonly tag: string | undefined,
    override readonly via: Hop | undefined,
  ) {
    super(source, offset, text, value, style)
    this.depth = via?.depth ?? 0
    this.isMadeOfSecret = isMadeOfSecret
  }
}

/** The sizes of a node that holds others. */
type Size = Pick<Node, 'nodeCount' | 'textLength' | 'depth'>

class Sequence implements SequenceNode {
  readonly kind = 'sequence'

  constructor(
    readonly source: Source,
    readonly offset: number,
    readonly items: readonly Node[],
    readonly tag: string | undefined,
    readonly nodeCount: number,
    readonly textLength: number,
    readonly depth: number,
    readonly via: Hop | undefined,
  ) {}
}

class Mapping implements MappingNode {
  readonly kind = 'mapping'
  #index: Map<KeyIdentity, Node> | undefined

  constructor(
    readonly source: Source,
    readonly offset: number,
    readonly entries: readonly Entry[],
    readonly tag: string | undefined,
    readonly nodeCount: number,
    readonly textLength: number,
    readonly depth: number,
    readonly via: Hop | undefined,
    readonly merges: readonly Hop[] | undefined,
    readonly notes: readonly unknown[] | undefined,
  ) {}

  get(key: ScalarValue | Node): Node | undefined {
    if (typeof key === 'string' && this.entries.length <= FEW_PAIRS) return this.#search(key)
    this.#index ??= new Map(this.entries.map((entry) => [identifyKey(entry.key), entry.value]))
    return this.#index.get(identifyKey(key))
  }

  #search(name: string): Node | undefined {
    const { entries } = this
    // By index, since a frozen array is slow to iterate.
    for (let index = 0; index < entries.length; index++) {
      const entry = entries[index]
      if (entry?.key.kind === 'scalar' && entry.key.value === name) return entry.value
    }
    return undefined
  }

  args<Required extends string, Optional extends string = never>(
    required: readonly Required[],
    optional?: readonly Optional[],
  ): Record<Required, Node> & Partial<Record<Optional, Node>> {
    return readArguments(this.entries, required, optional)
  }
}

class Tagged implements TaggedNode {
  readonly kind = 'tagged'
  readonly nodeCount: number
  readonly textLength: number
  readonly depth: number

  constructor(
    readonly source: Source,
    readonly offset: number,
    readonly tag: string,
    readonly content: TaggedNode['content'],
    readonly via: Hop | undefined,
  ) {
    this.nodeCount = content.nodeCount + 1
    this.textLength = content.textLength + tag.length
    this.depth = via?.depth ?? content.depth + 1
  }
}

class Marker extends Tagged {
  readonly isMarker = true

  constructor(
    readonly maker: SourceTagged | SourceAlias,
    tag: string,
    content: TaggedNode['content'],
    via: Hop | undefined,
    readonly data: unknown,
    readonly checks: TaggedNode['checks'],
  ) {
    super(maker.source, maker.offset, tag, content, via)
  }

  static {
    // A handler that takes it for a value gets an error, and not `undefined`.
    for (const name of ['text', 'value', 'items', 'entries']) {
      Object.defineProperty(this.prototype, name, {
        get(this: Marker) {
          throw markerError(this)
        },
      })
    }
  }
}

/** The error for a marker that is taken for a value. */
export function markerError(marker: TaggedNode): YrefError {
  return new YrefError('stray-marker', `${marker.tag} has no value yet, but one is needed here`, {
    at: marker,
    help: 'it can pass through other tags, but they cannot read it',
  })
}

for (const { prototype } of [Scalar, Sequence, Mapping, Tagged]) {
  Object.defineProperty(prototype, RESOLVED, { value: true })
}

function grow(size: { -readonly [K in keyof Size]: number }, child: Node): void {
  size.nodeCount += child.nodeCount
  size.textLength += child.textLength
  if (child.depth >= size.depth) size.depth = child.depth + 1
}

/** Makes a list. Its items are frozen, since a tag that sorted them in place would change others'. */
export function makeSequence(at: Place, items: Node[], tag?: string): SequenceNode {
  const size = { nodeCount: 1, textLength: 0, depth: 1 }
  for (const item of items) grow(size, item)
  const { nodeCount, textLength, depth } = size
  return new Sequence(
    at.source,
    at.offset,
    Object.freeze(items),
    tag,
    nodeCount,
    textLength,
    depth,
    undefined,
  )
}

/** Makes a mapping from pairs whose keys are distinct. */
export function makeMapping(
  at: Place,
  entries: Entry[],
  tag?: string,
  { merges, notes }: Partial<Pick<MappingNode, 'merges' | 'notes'>> = {},
): MappingNode {
  const size = { nodeCount: 1, textLength: 0, depth: 1 }
  for (const { key, value } of entries) {
    grow(size, key)
    grow(size, value)
  }
  if (merges) for (const merge of merges) size.depth = Math.max(size.depth, merge.depth)
  const { nodeCount, textLength, depth } = size
  return new Mapping(
    at.source,
    at.offset,
    Object.freeze(entries),
    tag,
    nodeCount,
    textLength,
    depth,
    undefined,
    merges,
    notes?.length ? [...new Set(notes)] : undefined,
  )
}

/** Makes a kept tag. */
export function makeTagged(at: Place, tag: string, content: TaggedNode['content']): TaggedNode {
  return new Tagged(at.source, at.offset, tag, content, undefined)
}

/** Makes a marker, which stands at the tag or alias that made it. */
export function makeMarker(
  maker: SourceTagged | SourceAlias,
  tag: string,
  content: TaggedNode['content'],
  data: unknown,
): TaggedNode {
  return new Marker(maker, tag, content, undefined, data, undefined)
}

/** A copy of a marker, with one more check of its finished value. A kept tag is never finished. */
export function addCheck(node: TaggedNode, check: (finished: Node) => void): TaggedNode {
  const { maker, tag, content, via, data, checks = [] } = node
  return maker ? new Marker(maker, tag, content, via, data, [...checks, check]) : node
}

/** The node that a hop carried, marked with that hop. Its children are shared, not copied. */
export function carry(via: Hop): Node {
  return copyNode(via.carried, via)
}

/** A shallow copy of a node, with another last hop. */
export function copyNode(node: TaggedNode['content'], via: Hop | undefined): TaggedNode['content']
export function copyNode(node: Node, via: Hop | undefined): Node
export function copyNode(node: Node, via: Hop | undefined): Node {
  const { source, offset, nodeCount, textLength } = node
  const depth = via?.depth ?? node.depth
  switch (node.kind) {
    case 'scalar':
      return new MarkedScalar(node, node.tag, via)
    case 'sequence':
      return new Sequence(source, offset, node.items, node.tag, nodeCount, textLength, depth, via)
    case 'mapping':
      return new Mapping(
        source,
        offset,
        node.entries,
        node.tag,
        nodeCount,
        textLength,
        depth,
        via,
        undefined,
        node.notes,
      )
    case 'tagged':
      if (node.maker)
        return new Marker(node.maker, node.tag, node.content, via, node.data, node.checks)
      return new Tagged(source, offset, node.tag, node.content, via)
  }
}
