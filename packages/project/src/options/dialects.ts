import { YrefError, type LoaderOptions, type Plugin } from '@yref/core'
import { include, preset as homeAssistant } from '@yref/include'
import { io, preset as yamlIo } from '@yref/io'
import { preset as yamlReference, reference } from '@yref/reference'
import { xref, preset as yamlplus } from '@yref/xref'

/** The upstream tools that a preset can stand in for. */
export const PRESET_NAMES = ['reference', 'yamlplus', 'yaml-io', 'home-assistant'] as const

/** One of those presets. */
export type PresetName = 'reference' | 'yamlplus' | 'yaml-io' | 'home-assistant'

const PRESETS: Record<PresetName, (root: string | undefined) => LoaderOptions> = {
  reference: () => yamlReference(),
  yamlplus: (root) => yamlplus({ root }),
  'yaml-io': () => yamlIo(),
  'home-assistant': () => homeAssistant(),
}

/** The options of a preset, or else all the default dialects. `!xref` paths start from `root`. */
export function builtInOptions(
  preset: PresetName | undefined,
  root: string | undefined,
): LoaderOptions {
  return preset
    ? PRESETS[preset](root)
    : { plugins: [reference(), xref({ root }), io(), include()] }
}

/** Gives a user's own `xref()` this root, in place of the one that it has or lacks. */
export function withRoot(plugins: readonly Plugin[], root: string | undefined): readonly Plugin[] {
  const own = plugins.findIndex(({ name }) => name === 'xref')
  return root === undefined || own < 0 ? plugins : plugins.with(own, xref({ root }))
}

/** The same plugin, but unable to read the environment, as the Home Assistant preset's can. */
export function withoutEnvironment(plugin: Plugin): Plugin {
  if (plugin.name !== 'include') return plugin
  const scalar = (): never => {
    throw new YrefError(
      'untrusted',
      'a project file that was only found cannot let !env_var read the environment',
      {
        help: 'if you trust the project, add --trust',
      },
    )
  }
  return {
    ...plugin,
    tags: plugin.tags?.map((tag) => (tag.name === '!env_var' ? { ...tag, scalar } : tag)),
  }
}
