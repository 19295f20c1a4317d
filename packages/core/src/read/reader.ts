import type { ScalarStyle } from '../source/source.js'

/**
 * A parser that may stand in for `yaml`. It tells the builder what the text holds, and returns
 * true; or it declines, by returning false or by throwing, and `yaml` reads the text instead.
 * It must decline whatever is not valid, and whatever it would read differently.
 *
 * The text has `\n` for every line break, ends with one, and has no C0 control character but tab.
 */
export type Reader = (text: string, builder: TreeBuilder) => boolean

/** The directives before a document. */
export interface Directives {
  /** The version that `%YAML` names. */
  readonly version?: string
  /** The prefix of each handle that `%TAG` declares. */
  readonly tags?: ReadonlyMap<string, string>
}

/** Takes a text's nodes in the order in which they are written. Offsets index that text. */
export interface TreeBuilder {
  /** The deepest nesting of collections that will be accepted. */
  readonly maxDepth: number
  /** Starts a document, which is followed by exactly one node. */
  document(directives: Directives): void
  /** Gives the next node a tag, as it is written. */
  tag(written: string, offset: number): void
  /** Gives the next node an anchor. The offset is that of the `&`. */
  anchor(name: string, offset: number): void
  /**
   * Adds a scalar, from its opening quote to past its closing one. A block scalar's `start` is not
   * used, and its `end` lies after the `#` of any line that belongs to it, and before the next token.
   */
  scalar(text: string, style: ScalarStyle, start: number, end: number): void
  /** Adds a node that is left out, as the value in `key:`. */
  empty(): void
  /** Adds an alias. The offset is that of the `*`. */
  alias(name: string, offset: number): void
  /** Opens a list, at its `[` or its first `-`. */
  sequence(offset: number): void
  /** Opens a mapping, whose keys and values follow in turn. The offset is that of its `{`, if any. */
  mapping(offset?: number): void
  /** Closes the innermost list or mapping. */
  end(): void
}
