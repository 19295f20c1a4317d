import type {
  Anchor,
  Comment,
  Extent,
  Source,
  SourceAlias,
  SourceScalar,
  SourceTagged,
} from '../source/source.js'
import type { Node } from '../tree/nodes.js'

/** One thing that a tag, an alias or a directive reached for. The engine records it for any plugin. */
export type Use = PathUse | AnchorUse | ValueUse | CitationUse

/** What every use knows. */
export interface UseBase {
  /** The tag, alias or directive. A `file` hook that names no directive has none. Under `ctx.follow`, it is a tag without a `!`. */
  readonly by?: SourceTagged | SourceAlias | Comment
  /** The file that holds it. */
  readonly source: Source
}

/** The text that spells a path or a name. If that has escapes or several lines, it is the whole scalar. */
export interface Argument extends Extent {
  /** The scalar, alias or directive that it is a part of. It may lie in another file than the tag. */
  readonly holder: SourceScalar | SourceAlias | Comment
  /** Where it starts in the holder's `text`, or in an alias's `name`. */
  readonly index: number
}

/** A file that was opened or read, a path that was probed, or a glob. */
export interface PathUse extends UseBase {
  /** How the path was used. */
  readonly kind: 'file' | 'probe' | 'glob'
  /** The path or the pattern, as the handler gave it. */
  readonly name: string
  /** For the path of a URI, its spelling. The name is then decoded. */
  readonly encoded?: string
  /** Where that is written, unless the handler computed it. */
  readonly argument?: Argument
  /** The real folder that it starts from, if the handler chose one in place of the file's own. */
  readonly from?: string
  /** The real paths of what it found. There are none if it failed. */
  readonly paths: readonly string[]
  /** The file as it is written, if it was opened as YAML and parses. */
  readonly opened?: Source
}

/** An anchor that was looked up. */
export interface AnchorUse extends UseBase {
  /** Tells the kinds of use apart. */
  readonly kind: 'anchor'
  /** The anchor's name. */
  readonly name: string
  /** Where that is written, unless the handler computed it. */
  readonly argument?: Argument
  /** The file in which it was looked for. */
  readonly within: Source
  /** The definition, if there is one. */
  readonly anchor?: Anchor
}

/** What a tag or an alias gave. */
export interface ValueUse extends UseBase {
  /** Tells the kinds of use apart. */
  readonly kind: 'value'
  /** The result, which knows where it was written. */
  readonly node: Node
  /** What it was first made from: for a tag that is not raw, its resolved argument. */
  readonly input?: Node
}

/** A value that a part of a tag's argument stands for, as a placeholder does. */
export interface CitationUse extends UseBase {
  /** Tells the kinds of use apart. */
  readonly kind: 'citation'
  /** That part of the argument. */
  readonly name: string
  /** Where it is written. */
  readonly argument?: Argument
  /** The value. */
  readonly node: Node
}
