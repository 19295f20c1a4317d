// A patch finds its object by a name and a namespace, and can change neither.
import type { Context, Entry, Node, Result } from '@yref/core'
import { openMapping, type Draft } from '../layers/draft.js'
import { hasKey } from '../nodes.js'
import { refusePending } from '../pending.js'
import { findInDraft } from '../rules/identities.js'
import { readDirective } from './directives.js'
import { readField } from './objects.js'

/** A patch whose `metadata` leaves the object its name, and its namespace or its lack of one. */
export function keepNamespace(patch: Node, object: Draft, ctx: Context): Node {
  if (patch.kind !== 'mapping') return patch
  const metadata = patch.get('metadata')
  if (metadata?.kind !== 'mapping') return patch
  const own = openMapping(openMapping(object)?.pairs.get('metadata')?.draft)
  const namespace = own?.pairs.get('namespace')?.entry
  const isEmpty = namespace?.value.kind === 'scalar' && readField(own, 'namespace') === undefined
  const directive = readDirective(metadata)
  const isDiscarded = directive === 'delete' || directive === 'replace'
  if (!isDiscarded && !isEmpty && !metadata.get('namespace')) return patch

  const isKept = (entry: Entry): boolean =>
    directive === 'delete' ? hasKey(entry, 'name') : !hasKey(entry, 'namespace')
  const entries: { key: Result; value: Result }[] = metadata.entries.filter(isKept)
  if (directive === 'delete') entries.push({ key: '$patch', value: 'replace' })
  if (isEmpty) entries.push({ key: 'namespace', value: null })
  else if (namespace && isDiscarded) entries.push(namespace)
  const value = ctx.mapping(entries, metadata)
  return ctx.mapping(
    patch.entries.map((entry) => (hasKey(entry, 'metadata') ? { key: entry.key, value } : entry)),
    patch,
  )
}

/** Refuses a namespace that is not known yet, and so would be taken for `default`. */
export function refusePendingNamespace(object: Draft): void {
  const namespace = findInDraft(object, ['metadata', 'namespace'])
  if (namespace) refusePending(namespace, 'the namespace of a patched object')
}
