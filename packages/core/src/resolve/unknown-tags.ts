import { libraries } from '#platform'
import { nearest, shorten } from '../errors/wording.js'
import { setWith } from '../plugin/kept-tags.js'
import type { Advice } from '../plugin/plugin.js'
import type { Registry } from '../plugin/registry.js'
import type { SourceTagged } from '../source/source.js'

/** The ways to keep a tag for another tool. */
export function howToKeep({ tag, content }: SourceTagged): string {
  const item = setWith(tag, content.kind) ?? `'${shorten(tag)}'`
  return `keep it with --keep-tags ${item}, or all such tags with --unknown-tags keep (the options keepTags and unknownTags)`
}

/** What to do about a tag that no plugin handles. */
export function helpForUnknown(node: SourceTagged, registry: Registry, advice: Advice): string {
  const advised = advice.unknown?.[node.tag]
  if (advised) return `${advised}; if it is another tool's, ${howToKeep(node)}`
  const near = setWith(node.tag, node.content.kind) ? undefined : nearest(node.tag, registry.keys())
  return `${near ? `did you mean ${near}? If not,` : 'add a plugin for it, or'} ${howToKeep(node)}`
}

/** Why a tag that is kept may be a mistake. Other tools' tags are many, so a guess must be close. */
export function doubtAboutKeeping(
  node: SourceTagged,
  registry: Registry,
  advice: Advice,
): string | undefined {
  const { tag, content } = node
  const advised = advice.kept?.[tag]
  if (advised || setWith(tag, content.kind)) return advised
  const near = nearest(tag, registry.keys())
  if (!near) return undefined
  const gap = libraries.levenshtein().distance(tag, near)
  const isSwap = [...tag].sort().join() === [...near].sort().join()
  const isClose = near.length >= 8 ? gap <= 2 : isSwap || (near.length >= 6 && gap === 1)
  if (!isClose) return undefined
  return `did you mean ${near}? If not, name it in --keep-tags (the option keepTags)`
}
