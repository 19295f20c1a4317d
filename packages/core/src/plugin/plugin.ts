import type { Source } from '../source/source.js'
import type { Node } from '../tree/nodes.js'
import type { Context } from './context.js'
import type { Delivery, Result } from './result.js'
import type { Tag } from './tag.js'

/** Help that a plugin offers for mistakes that the engine notices, but knows no tag to mend. */
export interface Advice {
  /** By the name of a tag that no plugin handles: how to get it. */
  readonly unknown?: Readonly<Record<string, string>>
  /** By the name of a tag that `unknownTags` keeps: a warning that it may not be meant so. */
  readonly kept?: Readonly<Record<string, string>>
  /** For a glob where one file is wanted. */
  readonly glob?: string
  /** For `file#anchor` where a path is wanted. */
  readonly anchor?: string
  /** For a file that is opened as YAML, but is a script or other text. */
  readonly text?: string
  /** For an edit that needs a layer where there is none: how to add one. */
  readonly layer?: string
}

/** A plain object that teaches a loader tags, directives or aliases. */
export interface Plugin {
  /** Names the plugin in messages. */
  readonly name: string
  /** The tags that it handles. No two plugins may claim the same one. */
  readonly tags?: readonly Tag[]
  /** Files and folders that the plugin's own options name, to be added to the loader's `allow`. */
  readonly allow?: readonly string[]
  /**
   * The names of the files in which it keeps secrets, such as `secrets.yaml`. Their top-level keys
   * name the secrets. Such a file is secret however it is opened, so no message shows a line of it.
   */
  readonly secretFiles?: readonly string[]
  /** The keys whose values it follows though they have no tag, such as `$ref`. An editor completes those values. */
  readonly referenceKeys?: readonly string[]
  /** The first words of the comments that it acts on, such as `#!import`. By these, a tool knows a file that uses it. */
  readonly directives?: readonly string[]
  /** What to suggest for common mistakes. */
  readonly advice?: Advice
  /** Runs once for each file in each load, before anything in that file is resolved. */
  readonly file?: (source: Source, ctx: Context) => Delivery<void>
  /**
   * Answers for an alias that its document does not define, or returns `undefined` to pass. To say
   * why a name is missing, throw `anchor-not-found`: it is shown if no other plugin answers.
   */
  readonly alias?: (name: string, ctx: Context) => Delivery<Result | undefined>
  /**
   * Sees each document of the entry once every tag in it is resolved, and gives what takes its place,
   * or `undefined` to leave it. It is for a dialect without tags.
   */
  readonly document?: (document: Node, ctx: Context) => Delivery<Result | undefined>
}
