// A place names its source, and a source holds its nodes, so these types share a file.

/** Somewhere in a source. Every node and every comment is one; `locate` gives its line. */
export interface Place {
  /** The file. */
  readonly source: Source
  /** The index into the file's `text`. */
  readonly offset: number
}

/** A file, or a piece of text, that has been read but not resolved. */
export interface Source {
  /** The real path, or `<text>` for text that was given without one. */
  readonly path: string
  /** The real folder that its relative paths start from. */
  readonly folder: string
  /**
   * Under `quirks.pathsAsWritten: 'all'`, the real folders along the path by which the file was
   * reached, each once: its own first, and then back to the entry's. Each trail makes a source.
   */
  readonly trail?: readonly string[]
  /** The decoded text, with `\n` for every line break. */
  readonly text: string
  /** For JSON with comments, the text as it is written. In `text`, at the same offsets, its comments are YAML's or blank. */
  readonly unmaskedText?: string
  /** The documents, in order. A file of comments alone has none. */
  readonly documents: readonly SourceDocument[]
  /** The anchors of all documents. One that is defined twice means its last definition. */
  readonly anchors: ReadonlyMap<string, SourceNode>
  /** Every `&name`, in the order in which they are written. */
  readonly definitions: readonly Anchor[]
  /** The comments that have a line to themselves. */
  readonly comments: readonly Comment[]
  /** Whether messages must not show its content. */
  readonly secret: boolean
  /** @internal What reading it cost, which counts toward each load that uses it. */
  readonly size: { readonly bytes: number; readonly nodes: number }
  /** @internal Where the comments stand that a plugin took for instructions. */
  instructions?: Set<number>
  /** @internal Set if a lenient load read it: whether a strict one would have too. */
  isStrict?: () => boolean
  /** @internal */
  readonly firstLine: number
  /** @internal A user's plugin may call this through its own, older copy of core, so the name must stay. */
  lineAt(offset: number): Line
  /** @internal */
  markSecret(): void
}

/** One document of a source. */
export interface SourceDocument {
  /** The top node. */
  readonly root: SourceNode
  /** The anchors. One that is defined twice means its last definition. */
  readonly anchors: ReadonlyMap<string, SourceNode>
}

/** A stretch of a source. */
export interface Extent extends Place {
  /** The index just past its last character. */
  readonly end: number
}

/** The definition of an anchor. Its offset is that of the `&`. */
export interface Anchor extends Place {
  /** The name, without its `&`. */
  readonly name: string
  /** The node that it names. */
  readonly node: SourceNode
}

/** A comment that has a line to itself. Its offset is that of the `#`. */
export interface Comment extends Place {
  /** Tells it from a node. */
  readonly kind: 'comment'
  /** The text, from the `#` to the end of the line. */
  readonly text: string
  /** The number of spaces and tabs before it. */
  readonly indent: number
}

/** A line's number from 0, and its extent without the line break. */
export interface Line {
  readonly index: number
  readonly start: number
  readonly end: number
}

/** What a scalar can stand for. An integer is a `bigint` only beyond 2^53. */
export type ScalarValue = string | number | bigint | boolean | null

/** How a scalar is written. */
export type ScalarStyle = 'plain' | 'single' | 'double' | 'literal' | 'folded'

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
  readonly doubt?: { code: string; message: string; help?: string }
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
  /** Reads it as a raw tag's named arguments, which stay unresolved. A missing or an unknown one is an error. */
  args<const Required extends string, const Optional extends string = never>(
    required: readonly Required[],
    optional?: readonly Optional[],
  ): Record<Required, SourceNode> & Partial<Record<Optional, SourceNode>>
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
  /** The definition that it means, unless a plugin has to answer for it. */
  readonly anchor?: Anchor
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
