import { isAbsolute, sep } from 'node:path'
import { YrefError } from '@yref/core'
import type { Options } from '../options.js'

/** A YAML file's name, with or without a query. Bundlers test it before they call the plugin. */
export const YAML_ID = /\.[yY][aA]?[mM][lL](?:\?|$)/

/** A query that asks for the file itself rather than its data. */
export const ASSET_QUERY = /[?&](?:raw|url|inline|no-inline|worker|sharedworker)(?:[&=#]|$)/

/** The `type` of an import that asks for the file itself, as in `with { type: 'text' }`. */
export const ASSET_TYPE = /^(?:text|bytes)$/

/** Gives the file that a module id names, if it is one for this plugin. */
export type Selection = (id: string, attributes?: { type?: string }) => string | undefined

/** Makes the test for module ids. */
export function createSelection({ include, exclude = [] }: Options): Selection {
  const included = include === undefined ? undefined : createMatcher('include', include)
  const excluded = createMatcher('exclude', exclude)
  return (id, attributes) => {
    if (ASSET_TYPE.test(attributes?.type ?? readImportType(id) ?? '')) return
    const [file = id] = id.split('?', 1)
    // Any other id is a virtual module of another plugin.
    if (!isAbsolute(file) || !YAML_ID.test(file) || ASSET_QUERY.test(id.slice(file.length))) return
    const path = file.replaceAll(sep, '/')
    return (included?.(path) ?? true) && !excluded(path) ? file : undefined
  }
}

/** Rolldown writes an import's attributes into the id, as JSON. */
function readImportType(id: string): string | undefined {
  return /[?&]attributes=[^&]*%22type%22%3A%22(\w+)%22/.exec(id)?.[1]
}

function createMatcher(option: string, given: unknown): (path: string) => boolean {
  const patterns = [given].flat()
  if (!patterns.every((pattern) => pattern instanceof RegExp)) {
    const message = `the option ${option} must be a regular expression or an array of them`
    throw new YrefError('bad-option', message)
  }
  // Unlike `test`, `search` keeps no state in a pattern with the g flag.
  return (path) => patterns.some((pattern) => path.search(pattern) >= 0)
}
