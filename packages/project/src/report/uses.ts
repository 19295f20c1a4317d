import type { Use } from '@yref/core'

/** Whether a use is of a scalar that a plugin follows though it has no tag, such as a `$ref`. */
export function isFollowed({ by }: Use): boolean {
  return by?.kind === 'tagged' && !by.tag.startsWith('!')
}

/** Whether a use is a dialect's doing. An alias of its own document's anchor is plain YAML. */
export function isDialectUse({ by }: Use): boolean {
  return by?.kind !== 'alias' || !by.anchor
}
