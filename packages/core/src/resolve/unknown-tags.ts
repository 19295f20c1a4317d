import { libraries } from '#platform'
import type { Details } from '../errors/diagnostic.js'
import { nearest, shorten } from '../errors/wording.js'
import { findTagSet } from '../plugin/kept-tags.js'
import type { Advice } from '../plugin/plugin.js'
import type { Registry } from '../plugin/registry.js'
import type { SourceTagged } from '../source/source.js'

/** Help that ends in the ways to keep a tag for another tool. */
export function adviseToKeep({ tag, content }: SourceTagged, opening: string): Details {
  const item = findTagSet(tag, content.kind) ?? shorten(tag)
  return {
    help: `${opening} keep it with ${item} in the option keepTags, or all such tags with unknownTags`,
    options: [
      { name: 'keepTags', value: item },
      { name: 'unknownTags', value: 'keep' },
    ],
  }
}

/** What to do about a tag that no plugin handles. */
export function explainUnknownTag(node: SourceTagged, registry: Registry, advice: Advice): Details {
  const subject = node.tag
  const advised = advice.unknown?.[subject]
  if (advised) return { subject, ...adviseToKeep(node, `${advised}; if it is another tool's,`) }
  const suggestion = findTagSet(subject, node.content.kind)
    ? undefined
    : nearest(subject, registry.keys())
  const first = suggestion ? `did you mean ${suggestion}? If not,` : 'add a plugin for it, or'
  return { subject, suggestion, ...adviseToKeep(node, first) }
}

/** Why a tag that is kept may be a mistake. Other tools' tags are many, so a guess must be close. */
export function questionKeptTag(
  node: SourceTagged,
  registry: Registry,
  advice: Advice,
): Details | undefined {
  const { tag, content } = node
  const advised = advice.kept?.[tag]
  if (advised) return { subject: tag, help: advised }
  const near = findTagSet(tag, content.kind) ? undefined : nearest(tag, registry.keys())
  if (!near) return undefined
  const gap = libraries.levenshtein().distance(tag, near)
  const isSwap = [...tag].sort().join() === [...near].sort().join()
  const isClose = near.length >= 8 ? gap <= 2 : isSwap || (near.length >= 6 && gap === 1)
  if (!isClose) return undefined
  const help = `did you mean ${near}? If not, name it in the option keepTags`
  return { subject: tag, suggestion: near, help, options: [{ name: 'keepTags', value: tag }] }
}
