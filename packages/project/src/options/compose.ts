import type { LoaderOptions } from '@yref/core'
import type { OverlayOptions } from '@yref/overlay'
import { builtInOptions, withRefs, withRoot, withSecretFiles, type PresetName } from './dialects.js'
import { withOverlay } from './overlay-tags.js'
import type { Settings } from './settings.js'

/** What a user wrote down: a config module, or the options of the bundler plugin. */
export interface Config extends LoaderOptions, OverlayOptions {
  /** The root of the built-in `xref()`. One in `plugins` keeps its own. */
  root?: string
  /** What to do with `$ref`. By default it is ordinary data. */
  refs?: Settings['refs']
}

/** What a user asked of this one run, as with flags. */
export interface Overrides extends LoaderOptions, OverlayOptions {
  /** Adds the overlay tags where they are left out by default. */
  overlay?: boolean
  /** Takes the place of the default dialects. */
  preset?: PresetName
  /** The root of whichever `xref()` is active. It is allowed, even if none is. */
  root?: string
}

/**
 * Makes a loader's options. Overrides win over the config, which wins over the preset. Plugins and
 * paths add up, and a plugin with the name of a built-in one replaces it.
 */
export function composeOptions(
  { root: configRoot, vars: configVars, env: configEnv, refs, ...config }: Config,
  { preset, root, overlay = false, vars, env, ...overrides }: Overrides = {},
): LoaderOptions {
  const base = builtInOptions(preset, root ?? configRoot)
  const added = withRoot([...(config.plugins ?? []), ...(overrides.plugins ?? [])], root)
  const builtIn = (base.plugins ?? []).filter(
    ({ name }) => !added.some((plugin) => plugin.name === name),
  )
  return {
    ...base,
    ...withoutUnset(config),
    ...withoutUnset(overrides),
    plugins: withOverlay(withSecretFiles(withRefs([...builtIn, ...new Set(added)], refs)), {
      isAskedFor: overlay,
      hasPreset: preset !== undefined,
      unknownTags: overrides.unknownTags ?? config.unknownTags,
      vars: { ...configVars, ...vars },
      env: [configEnv, env].flatMap((patterns) => patterns ?? []),
    }),
    allow: [base.allow, config.allow, overrides.allow, root].flatMap((paths) => paths ?? []),
    keepTags: [...(config.keepTags ?? []), ...(overrides.keepTags ?? [])],
    mounts: { ...base.mounts, ...config.mounts, ...overrides.mounts },
    quirks: { ...base.quirks, ...config.quirks, ...overrides.quirks },
    limits: { ...base.limits, ...config.limits, ...overrides.limits },
  }
}

function withoutUnset(options: LoaderOptions): LoaderOptions {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined))
}
