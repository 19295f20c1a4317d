// Compose applies a service's markers to its base as that is written, before it expands any short form.
import { YrefError, type MappingNode } from '@yref/core'
import { isMarker } from '../nodes.js'
import { findRemoval, type Service } from './services.js'
import type { RuleWalk } from '../rules/rule-walk.js'

/** The fields whose short form has no key for a marker to find. */
const FIELDS_WITH_SHORT_FORMS = ['build', 'depends_on', 'models', 'networks']

/** The fault of a service that has a marker which Compose would not apply to its base. */
export function findLostMarker(
  { value, fields }: Service,
  base: MappingNode,
  walk: RuleWalk,
): YrefError | undefined {
  if (!fields) return undefined
  const nested = isMarker(value, '!override') ? findRemoval(fields, walk) : undefined
  if (nested)
    return new YrefError('bad-merge', `Compose passes over ${nested.tag} inside an !override`, {
      at: nested,
      help: 'take the !override off the service, and mark its fields one by one',
    })
  for (const name of FIELDS_WITH_SHORT_FORMS) {
    const inherited = base.get(name)
    const own = fields.get(name)
    if (!inherited || inherited.kind === 'mapping' || own?.kind !== 'mapping') continue
    const reset = own.entries.find((entry) => isMarker(entry.value, '!reset'))
    if (reset)
      return new YrefError('bad-merge', `Compose finds no key to reset in the base's "${name}"`, {
        at: reset.value,
        help: `write the base's "${name}" as a mapping, or write "${name}: !override" here`,
      })
  }
  return undefined
}
