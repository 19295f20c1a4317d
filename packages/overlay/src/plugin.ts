import { YrefError, type Node, type Plugin, type Value } from '@yref/core'
import { optional, text } from './files/file-tags.js'
import { strategicMerge } from './kubernetes/strategic-merge.js'
import { deepMerge } from './deep-merge.js'
import { markerTags } from './layers/markers.js'
import { envTag } from './text/env.js'
import { Environment } from './text/environment.js'
import { formatTag } from './text/format.js'
import { each } from './templates/each.js'
import { condition } from './templates/if.js'
import { use } from './templates/use.js'
import { offerGlobals } from './templates/variables.js'

const ADD_A_LAYER =
  'add an empty layer last, as in: !deep-merge [!include shared.yaml, {}]; under !strategic-merge, add a patch with the apiVersion, kind and name of the object'

/** What `!format` and `!env` may read. */
export interface OverlayOptions {
  /** The variables of every load, for `${name}`. A resolved node keeps its spelling and its origin. */
  vars?: Readonly<Record<string, Value | Node>>
  /** The environment variables that may be read, as names or patterns: `PORT`, `APP_*`, `*`. */
  env?: readonly string[]
}

/** The plugin, with its options, so that a front can add to them. */
export interface OverlayPlugin extends Plugin {
  /** What it was made with. */
  readonly options: OverlayOptions
}

/** The overlay tags. With no options, no variable is set and none of the environment can be read. */
export function overlay(options: OverlayOptions = {}): OverlayPlugin {
  const { vars = {}, env = [], ...others } = options
  const [unknown] = Object.keys(others)
  if (unknown !== undefined)
    throw new YrefError('bad-option', `overlay() has no option "${unknown}"`)
  if (typeof vars !== 'object' || vars === null || Array.isArray(vars))
    throw new YrefError('bad-option', 'the option vars must be an object')
  const environment = new Environment(env)
  const globals = new Map(Object.entries(vars))
  return {
    name: 'overlay',
    tags: [
      deepMerge,
      strategicMerge,
      ...markerTags,
      optional,
      text,
      use,
      each,
      condition,
      formatTag(globals, environment),
      envTag(environment),
    ],
    ...(globals.size > 0 && { file: (_, ctx) => offerGlobals(ctx, globals) }),
    advice: { layer: ADD_A_LAYER },
    options,
  }
}
