import { YrefError } from '../errors/error.js'
import { quote } from '../errors/wording.js'
import { isObject } from '../run/task.js'
import type { Advice, Plugin } from './plugin.js'
import { defineTag, KINDS, type Tag } from './tag.js'

/** A tag that a loader knows, for help texts and editor settings. */
export interface ActiveTag {
  /** The tag, with its `!`. */
  readonly name: string
  /** The name of the plugin that claims it. */
  readonly plugin: string
  /** The kinds of node that it accepts. */
  readonly kinds: readonly ('scalar' | 'sequence' | 'mapping')[]
  /** How to write it. */
  readonly usage: string
  /** What it does. */
  readonly description?: string
}

/** The tags of a loader's plugins, by name. */
export type Registry = ReadonlyMap<string, { readonly tag: Tag; readonly info: ActiveTag }>

/** Checks the plugins, which may come from plain JavaScript, and indexes their tags. */
export function register(plugins: readonly Plugin[]): Registry {
  const registry = new Map<string, { tag: Tag; info: ActiveTag }>()
  for (const plugin of plugins) {
    checkPlugin(plugin)
    for (const tag of (plugin.tags ?? []).map(defineTag)) {
      const { name, usage, description } = tag
      const rival = registry.get(name)?.info.plugin
      if (rival !== undefined) {
        throw new YrefError(
          'bad-plugin',
          `the plugins ${quote(rival)} and ${quote(plugin.name)} both claim ${name}`,
          {
            help: 'leave one of them out, or rename its tag',
          },
        )
      }
      const kinds = KINDS.filter((kind) => tag[kind])
      registry.set(name, { tag, info: { name, plugin: plugin.name, kinds, usage, description } })
    }
  }
  return registry
}

/** The advice of all plugins. Where two have some, the earlier one's counts. */
export function mergeAdvice(plugins: readonly Plugin[]): Advice {
  return plugins.reduceRight<Advice>(
    (all, { advice }) => ({
      ...all,
      ...advice,
      unknown: { ...all.unknown, ...advice?.unknown },
      kept: { ...all.kept, ...advice?.kept },
    }),
    {},
  )
}

function checkPlugin(plugin: unknown): void {
  const refuse = (
    message: string,
    help = 'a plugin is { name, tags?, allow?, file?, alias?, document? }',
  ): YrefError => new YrefError('bad-plugin', message, { help })

  if (typeof plugin === 'function') {
    throw refuse(
      'a plugin must be an object, not a function',
      `call it: ${plugin.name || 'plugin'}()`,
    )
  }
  if (!isObject(plugin) || !('name' in plugin) || typeof plugin.name !== 'string') {
    throw refuse('a plugin must be an object with a name')
  }
  const name = quote(plugin.name)
  if (KINDS.some((kind) => kind in plugin)) {
    throw refuse(`${name} is a tag, not a plugin`, "wrap it: { name: 'mine', tags: [tag] }")
  }
  const {
    tags,
    allow,
    secretFiles,
    referenceKeys,
    directives,
    file,
    alias,
    document,
    advice,
  }: Record<string, unknown> = plugin
  for (const [key, list] of Object.entries({
    tags,
    allow,
    secretFiles,
    referenceKeys,
    directives,
  })) {
    if (list !== undefined && !Array.isArray(list))
      throw refuse(`${key} of the plugin ${name} must be an array`)
  }
  for (const [key, hook] of Object.entries({ file, alias, document })) {
    if (hook !== undefined && typeof hook !== 'function')
      throw refuse(`${key} of the plugin ${name} must be a function`)
  }
  if (!(tags ?? allow ?? secretFiles ?? file ?? alias ?? document ?? advice))
    throw refuse(`the plugin ${name} has no tags and no hooks`)
}
