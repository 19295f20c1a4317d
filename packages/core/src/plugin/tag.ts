import { YrefError } from '../errors/error.js'
import { quote } from '../errors/wording.js'
import { standardKinds } from '../read/standard-tags.js'
import { isObject } from '../run/task.js'
import type { SourceMapping, SourceScalar, SourceSequence } from '../source/source.js'
import type { MappingNode, Node, ScalarNode, SequenceNode, TaggedNode } from '../tree/nodes.js'
import type { Context } from './context.js'
import type { MergeEditing, ReferenceTarget } from './editing.js'
import type { Delivery, Result } from './result.js'

/** Turns a tag's argument into its value. */
export type Handler<Argument> = (node: Argument, ctx: Context) => Delivery<Result>

/** What every tag says of itself. */
export interface TagInfo {
  /** The tag as it is written, with its `!`. A global tag is named `!<uri>`. */
  readonly name: string
  /** How to write it, for errors and for `yref tags`. The default is made from its handlers. */
  readonly usage?: string
  /** What it does, in one line, for `yref tags`. */
  readonly description?: string
  /**
   * The hook on the finished document: gives the value of each of the tag's markers that is still in
   * it. Without this, such a marker is an error.
   */
  readonly finish?: (marker: TaggedNode, document: Node, ctx: Context) => Delivery<Result>
  /** Sees the tag where it is kept for another tool instead of being handled, and may warn. */
  readonly kept?: (node: TaggedNode, ctx: Context) => Delivery<void>
  /**
   * For a tag that stands for a file's content: the argument with which an edit can refer to a file, or
   * `undefined` if the tag has none for that.
   */
  readonly refer?: (
    target: ReferenceTarget,
  ) => string | Readonly<Record<string, string>> | undefined
  /** For a tag that merges layers: how an edit can change its result from one of them. */
  readonly merge?: MergeEditing
  /** Whether it reads environment variables, and so must not run where those are not the user's to give. */
  readonly readsEnvironment?: boolean
}

/** A tag whose argument arrives resolved. It accepts the kinds of node that it has handlers for. */
export interface ResolvedTag extends TagInfo {
  /** Leave this out, to get the argument resolved. */
  readonly raw?: false
  /** Handles `!tag text`. */
  readonly scalar?: Handler<ScalarNode>
  /** Handles `!tag [items]`. */
  readonly sequence?: Handler<SequenceNode>
  /** Handles `!tag {key: value}`. */
  readonly mapping?: Handler<MappingNode>
}

/** A tag whose argument arrives as it is written, to resolve only the parts that it needs. */
export interface RawTag extends TagInfo {
  /** Asks for the argument unresolved. */
  readonly raw: true
  /** Handles `!tag text`. */
  readonly scalar?: Handler<SourceScalar>
  /** Handles `!tag [items]`. */
  readonly sequence?: Handler<SourceSequence>
  /** Handles `!tag {key: value}`. */
  readonly mapping?: Handler<SourceMapping>
}

/** A custom tag. */
export type Tag = ResolvedTag | RawTag

/** The kinds of node that a tag can stand on. */
export const KINDS = ['scalar', 'sequence', 'mapping'] as const

const WRITABLE = /^!(?:!?[^\s!,[\]{}<]+|<\S+>)$/

/** Whether a name can be written as a tag, and is not one of YAML's own. */
export function isCustomTag(name: string): boolean {
  return WRITABLE.test(name) && !standardKinds.has(name)
}

const SHAPES = { scalar: 'TEXT', sequence: '[…]', mapping: '{…}' }

/**
 * Checks a tag, fills in its usage line, and gives its handlers their types.
 *
 * @example
 * ```ts
 * const upper = defineTag({ name: '!upper', scalar: (node) => node.text.toUpperCase() })
 * ```
 */
export function defineTag(tag: Tag): Tag & Required<Pick<TagInfo, 'usage'>> {
  const refuse = (message: string, help?: string): YrefError =>
    new YrefError('bad-plugin', message, { help })

  if (!isObject(tag) || typeof tag.name !== 'string') {
    throw refuse(
      'a tag must be an object with a name',
      "make one with defineTag({ name: '!tag', scalar: … })",
    )
  }
  const { name } = tag
  if (!name.startsWith('!')) {
    throw refuse(`the tag name ${quote(name)} does not start with "!"`, `name it "!${name}"`)
  }
  if (!WRITABLE.test(name)) throw refuse(`${quote(name)} cannot be written as a tag in YAML`)
  if (standardKinds.has(name)) throw refuse(`${name} is one of YAML's own tags`)

  const kinds = KINDS.filter((kind) => tag[kind] !== undefined)
  if (kinds.length === 0 || kinds.some((kind) => typeof tag[kind] !== 'function')) {
    throw refuse(`the tag ${name} needs a function named scalar, sequence or mapping`)
  }
  return { ...tag, usage: tag.usage ?? kinds.map((kind) => `${name} ${SHAPES[kind]}`).join(' or ') }
}
