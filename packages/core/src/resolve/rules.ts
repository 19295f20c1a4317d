import type { KeptTags } from '../plugin/kept-tags.js'
import type { Plugin } from '../plugin/plugin.js'
import type { Registry } from '../plugin/registry.js'
import type { Quirks } from '../run/quirks.js'

/** The options that say what becomes of a repeated key. */
export interface KeyRules {
  readonly duplicateKeys: 'error' | 'last'
  readonly lenient: boolean
  readonly quirks: Quirks
}

/** The options that say what becomes of a tag. */
export interface TagRules {
  readonly registry: Registry
  readonly keptTags: KeptTags
  readonly unknownTags: 'error' | 'keep' | 'drop'
  readonly quirks: Quirks
}

/** The options that resolving depends on. */
export interface Rules extends KeyRules, TagRules {
  readonly plugins: readonly Plugin[]
}
