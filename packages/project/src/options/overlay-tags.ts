import type { LoaderOptions, Plugin } from '@yref/core'
import { overlay, type OverlayOptions, type OverlayPlugin } from '@yref/overlay'

/** The name by which `--plugin` asks for the overlay tags, which need no installing. */
export const OVERLAY_MODULE = '@yref/overlay'

/** What decides whether the overlay tags are active, and with which options. */
export interface OverlayWish extends OverlayOptions {
  /** Whether they were asked for by name. */
  readonly isAskedFor: boolean
  readonly hasPreset: boolean
  readonly unknownTags: LoaderOptions['unknownTags']
}

/**
 * Adds the overlay tags to some plugins, where that changes no load that works without them: a
 * plugin that claims one wins, and a preset or another fate for unknown tags leaves them out.
 */
export function withOverlay(plugins: readonly Plugin[], wish: OverlayWish): Plugin[] {
  const own = plugins.find(isOverlay)
  const others = plugins.filter((plugin) => plugin !== own)
  const {
    name,
    tags = [],
    file,
    advice: ownAdvice,
  } = overlay({
    vars: { ...own?.options.vars, ...wish.vars },
    env: [...(own?.options.env ?? []), ...(wish.env ?? [])],
  })
  const claimed = new Set(others.flatMap((plugin) => plugin.tags ?? []).map((tag) => tag.name))
  const free = tags.filter((tag) => !claimed.has(tag.name))
  const isDefault = !wish.hasPreset && (wish.unknownTags ?? 'error') === 'error'
  if (own || wish.isAskedFor || isDefault)
    return [...others, { name, tags: free, file, advice: ownAdvice }]

  const adviceFor = (text: (tag: string) => string): Record<string, string> =>
    Object.fromEntries(free.map((tag) => [tag.name, text(tag.name)]))
  const advice = {
    unknown: adviceFor((tag) => `for yref's own ${tag}, add --plugin ${OVERLAY_MODULE}`),
    kept: adviceFor(
      (tag) =>
        `yref's own ${tag} is off here; to keep only another tool's tags, name them with --keep-tags, or add --plugin ${OVERLAY_MODULE}`,
    ),
  }
  return [...others, { name, advice }]
}

function isOverlay(plugin: Plugin): plugin is OverlayPlugin {
  return plugin.name === 'overlay' && 'options' in plugin
}
