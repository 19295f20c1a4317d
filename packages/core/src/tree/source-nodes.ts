import type { Details } from '../errors/diagnostic.js'
import type { Place } from '../read/source.js'
import type { ScalarStyle, ScalarValue } from './nodes.js'

/** A node as it is written: its aliases and tags are not yet resolved. */
export type SourceNode = SourceScalar | SourceSequence | SourceMapping | SourceAlias | SourceTagged

/** A scalar as it is written. */
export interface SourceScalar extends Place {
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
  /** @internal A warning to give if the scalar is used as a value. */
  readonly doubt?: Pick<Details, 'help'> & { code: string; message: string }
}

/** A list as it is written. */
export interface SourceSequence extends Place {
  /** Tells the kinds of node apart. */
  readonly kind: 'sequence'
  /** The items, in order. */
  readonly items: readonly SourceNode[]
  /** One of YAML's own tags, such as `!!omap`. */
  readonly tag?: string
}

/** A mapping as it is written, with its `<<` keys. */
export interface SourceMapping extends Place {
  /** Tells the kinds of node apart. */
  readonly kind: 'mapping'
  /** The pairs, in order. */
  readonly entries: readonly SourceEntry[]
  /** One of YAML's own tags, such as `!!set`. */
  readonly tag?: string
}

/** A pair as it is written. */
export interface SourceEntry {
  /** The key. */
  readonly key: SourceNode
  /** The value. */
  readonly value: SourceNode
}

/** An alias, `*name`. */
export interface SourceAlias extends Place {
  /** Tells the kinds of node apart. */
  readonly kind: 'alias'
  /** The name, without its `*`. */
  readonly name: string
  /** @internal Filled in when the anchored node is complete, which may be after the alias. */
  readonly anchor: { node?: SourceNode } | undefined
}

/** A tag that is not one of YAML's own, with the node that it stands on. */
export interface SourceTagged extends Place {
  /** Tells the kinds of node apart. */
  readonly kind: 'tagged'
  /** The tag, as `!local`, `!!name` or `!<uri>`. */
  readonly tag: string
  /** The node, without the tag. */
  readonly content: SourceScalar | SourceSequence | SourceMapping
}
