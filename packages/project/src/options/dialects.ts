import path from 'node:path'
import { YrefError, type FileSystem, type LoaderOptions, type Plugin, type Tag } from '@yref/core'
import { include, isHomeAssistant, preset as homeAssistant } from '@yref/include'
import { io, preset as yamlIo } from '@yref/io'
import { FORMAT_KEYS, openapi } from '@yref/openapi'
import { overlay } from '@yref/overlay'
import { preset as yamlReference, reference } from '@yref/reference'
import { preset as yamlplus, xref } from '@yref/xref'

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

/** The include dialect, for the names of its secret files. A build asks of every file that it read. */
const INCLUDE = include()

/** The options of a preset, or else all the default dialects. `!xref` paths start from `root`. */
export function builtInOptions(
  preset: PresetName | undefined,
  root: string | undefined,
): LoaderOptions {
  return preset
    ? PRESETS[preset](root)
    : { plugins: [reference(), xref({ root }), io(), include()] }
}

/** The preset that a folder's files are written for, if a dialect recognises them, and what it mounts there. */
export async function recognizePreset(
  fs: FileSystem,
  folder: string,
): Promise<{ preset: PresetName; mounts: Record<string, string> } | undefined> {
  if (!(await isHomeAssistant(fs, folder))) return undefined
  const prefixes = homeAssistant().quirks?.entryMounts ?? []
  return {
    preset: 'home-assistant',
    mounts: Object.fromEntries(prefixes.map((prefix) => [prefix, folder])),
  }
}

/** Whether a file has a name in which one of some plugins, or a built-in one, keeps secrets. */
export function isSecretFile(file: string, plugins: readonly Plugin[]): boolean {
  const name = path.basename(file)
  return [...plugins, INCLUDE].some(({ secretFiles }) => secretFiles?.includes(name))
}

/** Keeps a `secrets.yaml` secret under a preset that does not have the include dialect. */
export function withSecretFiles(plugins: readonly Plugin[]): readonly Plugin[] {
  const { name, secretFiles } = INCLUDE
  return plugins.some((each) => each.name === name || each.secretFiles)
    ? plugins
    : [...plugins, { name: 'secrets', secretFiles }]
}

/** Adds `$ref`, in place of a user's own `openapi()` unless it is only to warn. */
export function withRefs(
  plugins: readonly Plugin[],
  refs: 'bundle' | 'inline' | 'check' | 'warn' | undefined,
): readonly Plugin[] {
  const others = plugins.filter(({ name }) => name !== 'openapi')
  const isUnwanted = !refs || (refs === 'warn' && others.length < plugins.length)
  return isUnwanted ? plugins : [...others, openapi({ refs })]
}

/** The top-level keys that make a file an entry, though it has no tag. */
export const ENTRY_KEYS: readonly string[] = FORMAT_KEYS

/** Gives a user's own `xref()` this root, in place of the one that it has or lacks. */
export function withRoot(plugins: readonly Plugin[], root: string | undefined): readonly Plugin[] {
  const own = plugins.findIndex(({ name }) => name === 'xref')
  return root === undefined || own < 0 ? plugins : plugins.with(own, xref({ root }))
}

/** The same plugin, but with tags that fail where they would read the environment. */
export function withoutEnvironment(plugin: Plugin): Plugin {
  const disable = (tag: Tag): Tag => {
    const scalar = (): never => {
      const message = `a project file that was only found cannot let ${tag.name} read the environment`
      throw new YrefError('untrusted', message, { help: 'if you trust the project, add --trust' })
    }
    return tag.readsEnvironment ? { ...tag, scalar } : tag
  }
  // The overlay tags and a user's own read only what a flag has admitted.
  return plugin.name === INCLUDE.name ? { ...plugin, tags: plugin.tags?.map(disable) } : plugin
}

/** The built-in tags that read the environment. */
export function listEnvironmentTags(): string[] {
  const tags = listTags(homeAssistant({ plugins: [overlay()] }))
  return tags.filter((tag) => tag.readsEnvironment).map(({ name }) => name)
}

/** The tags of some loader options, in the order of their plugins. */
export function listTags({ plugins = [] }: LoaderOptions): Tag[] {
  return plugins.flatMap(({ tags = [] }) => tags)
}

/** The tags and the directives that some loader options act on. */
export function listDialectWords(options: LoaderOptions): Set<string> {
  const directives = (options.plugins ?? []).flatMap((plugin) => plugin.directives ?? [])
  return new Set([...listTags(options).map(({ name }) => name), ...directives])
}
