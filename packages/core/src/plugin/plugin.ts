import type { Source } from '../source/source.js'
import type { Context } from './context.js'
import type { Delivery, Result } from './result.js'
import type { Tag } from './tag.js'

/** A plain object that teaches a loader tags, directives or aliases. */
export interface Plugin {
  /** Names the plugin in messages. */
  readonly name: string
  /** The tags that it handles. No two plugins may claim the same one. */
  readonly tags?: readonly Tag[]
  /** Files and folders that the plugin's own options name, to be added to the loader's `allow`. */
  readonly allow?: readonly string[]
  /** Runs once for each file in each load, before anything in that file is resolved. */
  readonly file?: (source: Source, ctx: Context) => Delivery<void>
  /**
   * Answers for an alias that its document does not define, or returns `undefined` to pass. To say
   * why a name is missing, throw `anchor-not-found`: it is shown if no other plugin answers.
   */
  readonly alias?: (name: string, ctx: Context) => Delivery<Result | undefined>
}
