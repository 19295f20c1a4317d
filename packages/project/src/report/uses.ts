import type { Use } from '@yref/core'

/** Whether a use is of a scalar that a plugin follows though it has no tag, such as a `$ref`. */
export function isFollowed({ by }: Use): boolean {
  return by?.kind === 'tagged' && !by.tag.startsWith('!')
}
