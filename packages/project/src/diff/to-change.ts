import {
  formatDataPath,
  formatSelectorPath,
  isSecret,
  locate,
  withoutSecrets,
  type Node,
} from '@yref/core'
import type { Difference } from '../compare/comparer.js'
import type { Change } from './change.js'

/** A difference as a change that is safe to show. What takes a secret's place, or gives it up, is hidden too. */
export function toChange(
  { document, path, named, before, after }: Difference,
  isStream: boolean,
): Change {
  const secret = [before, after].find((node) => node && isSecret(node))
  const side = (node: Node): Change['before'] => ({
    value: withoutSecrets(secret ?? node),
    location: locate(node),
  })
  return {
    ...(isStream && { document: document + 1 }),
    path: formatDataPath(path),
    ...(named.some((step) => typeof step === 'object') && { selector: formatSelectorPath(named) }),
    kind: before && after ? 'changed' : after ? 'added' : 'removed',
    ...(before && { before: side(before) }),
    ...(after && { after: side(after) }),
  }
}
