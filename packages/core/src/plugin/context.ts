import type { ErrorCode } from '../errors/codes.js'
import type { Details } from '../errors/diagnostic.js'
import type { YrefError } from '../errors/error.js'
import type { Paths } from '../files/paths.js'
import type { Limits } from '../run/limits.js'
import type { Task } from '../run/task.js'
import type { Comment, Place, Source, SourceDocument, SourceNode } from '../source/source.js'
import type { MappingNode, Node, OMIT, ScalarNode, TaggedNode } from '../tree/nodes.js'
import type { Delivery, Result } from './result.js'

/** The load that is under way. It is one object throughout, so it can key a `WeakMap` of state. */
export interface LoadInfo {
  /** The real folder that the entry's paths start from. */
  readonly folder: string
  /** The real folder that the result is meant for. */
  readonly outputFolder: string
  /** The limits in force, for a handler that could build too much before it returns. */
  readonly limits: Readonly<Limits>
  /** The working directory when the loader was made, which paths in options are relative to. */
  readonly cwd: string
}

/** Where a path starts from. */
export interface PathOptions {
  /** A folder, absolute or relative to the current file's. The default is the current file's. */
  from?: string
  /** The path is that of a URI, in which `%20` is a space. An edit then writes it so too. */
  uri?: boolean
}

/** How to open a file. */
export interface OpenOptions extends PathOptions {
  /** Keep the content of this file, and of those that it opens, out of every message. */
  secret?: boolean
  /** The directive that asks for the file, to stand in errors and their chains. */
  at?: Comment
}

/** How to match a glob. */
export interface GlobOptions extends PathOptions {
  /** Let wildcards match names that start with a dot. */
  dot?: boolean
  /** Look only to word a message: the glob is no dependency, and neither warns nor fails. */
  peek?: boolean
}

/** How a node was reached. */
export interface ResolveNodeOptions {
  /** The directives that led to it, the outermost first, for chains and for `explain`. */
  through?: readonly Comment[]
  /** What tells this time from the others that the node is resolved, such as a loop's turn. Chains and `explain` show it. */
  note?: string
  /** An object that the handlers beneath the node can ask for by its class, with `ctx.scope`. */
  scope?: object
}

/**
 * What a handler can ask of the engine. Run a method that gives a `Task` with `yield*`. Every path
 * is relative or mounted, goes through the sandbox, and is recorded as a dependency.
 */
export interface Context {
  /** The file that holds the tag or alias, or that the `file` hook was called for. */
  readonly source: Source
  /** The load that is under way. */
  readonly load: LoadInfo
  /** Path arithmetic for the loader's file system. */
  readonly paths: Paths

  /** Reads a YAML file, once in a load however often it is asked for. */
  open(path: string, options?: OpenOptions): Task<Source>
  /** Reads a file as text, with its line breaks as they are. */
  readText(path: string, options?: PathOptions): Task<string>
  /**
   * Reads a file that is not YAML, for a handler that parses it. The result's `text` has `\n` for
   * every line break, and a fault in it can stand `at: { source, offset }`.
   */
  openText(path: string, options?: PathOptions): Task<Source>
  /** Says what a path names. A path outside the sandbox is an error, whatever is there. */
  probe(path: string, options?: PathOptions): Task<'file' | 'folder' | 'missing'>
  /** Finds the files that match, sorted by code point, as paths that `open` takes with the same `from`. */
  glob(pattern: string, options?: GlobOptions): Task<string[]>

  /**
   * The documents that count where a tag takes one: of several, those that no tag such as `!ignore`
   * drops, and no empty one at the end. To learn that, it resolves each that has a tag, in `scope`.
   */
  documents(
    source: Source,
    options?: Pick<ResolveNodeOptions, 'scope'>,
  ): Task<readonly SourceDocument[]>
  /** Finds an anchor in a file or in one document. It is an error if there is none. */
  anchor(
    scope: Source | SourceDocument,
    name: string,
    options?: Pick<OpenOptions, 'at'>,
  ): SourceNode
  /** Resolves a node, in the file that it is written in. In a tag's `finish`, it finishes markers. */
  resolve(node: SourceNode, options?: ResolveNodeOptions): Task<Node | typeof OMIT>
  /**
   * The nearest scope of this class that a handler above has set. A node whose handlers ask this is
   * resolved again in each scope; any other is resolved once, and shared.
   */
  scope<T extends object>(type: abstract new (...args: never[]) => T): T | undefined
  /**
   * Runs a handler as if a scalar had a tag, such as the value of a `$ref`. The handler's paths start from
   * the scalar's file, its uses and faults stand there, and its result counts as carried by it.
   *
   * @param label - What messages call that tag. It does not start with `!`.
   */
  follow(
    label: string,
    scalar: ScalarNode,
    handler: (ctx: Context) => Delivery<Result>,
  ): Task<Node | typeof OMIT>
  /** Maps items by a function or a generator. Under `check`, a fault in one does not hide the others. */
  each<Item, T>(items: Iterable<Item>, run: (item: Item) => Task<T> | T): Task<T[]>
  /** Throws some errors that were caught or made, if there are any, as one whose `errors` has them all. */
  raise(errors: readonly YrefError[]): void

  /** Builds a mapping. Of two equal keys the later wins, and `explain` remembers the earlier. It stands `at` the tag by default. */
  mapping(
    entries: Iterable<{ readonly key: Result; readonly value: Result }>,
    at?: Place,
  ): MappingNode
  /** The same, with notes for later tags. A tag that joins mappings should pass on theirs. */
  mapping(
    entries: Iterable<{ readonly key: Result; readonly value: Result }>,
    at: Place | undefined,
    notes: readonly unknown[],
  ): MappingNode
  /** Builds a new version of a node, which stands at its place and came by the same way, for `explain` and the layout. */
  amend(node: Node, result: Exclude<Result, typeof OMIT>): Node
  /** Builds a number that is written as a float even if it is whole: `ctx.float(1)` is `1.0`. */
  float(value: number): ScalarNode
  /**
   * Builds a tagged node. With the name of an active tag it is a marker, which travels as a value does
   * until a handler takes it, or that tag's `finish` does. Any other name is kept for another tool.
   */
  tagged(tag: string, content: Result): TaggedNode
  /** The same, with `data` that every copy of the marker carries. */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- the released signature stays as it is
  tagged(tag: string, content: Result, data: unknown): TaggedNode
  /** A copy of a marker whose value goes to `check` once it is known. That may throw a `YrefError`. */
  whenFinished(marker: TaggedNode, check: (finished: Node) => void): TaggedNode
  /**
   * Tells `explain` of one thing that the result is made from, such as `the variable name`. An editor
   * leads from the text `written` in the argument to the node.
   */
  cite(label: string, node?: Node, written?: string): void
  /** Says that a comment is an instruction to this plugin, so that `keepLayout` leaves it out. */
  consume(comment: Comment): void
  /** Reports something that is probably wrong, without failing the load. */
  warn(code: ErrorCode, message: string, details?: Details): void
}
