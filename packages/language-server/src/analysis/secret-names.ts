import { endOf, type Extent, type SourceScalar } from '@yref/core'
import { isSecretFile } from '@yref/project/internal'
import type { EntryLoad } from '../live/entry-load.js'
import type { ProjectView } from '../live/live-project.js'
import { covers, measureReference, type Cursor } from './places.js'

/** A name that a tag looked up in secret files. */
interface Lookup {
  readonly name: SourceScalar
  /** The tag with its name. */
  readonly whole: Extent
  /** The key that defines it, if there is one. */
  key?: Extent
}

/** The places that name the same secret as the one at a cursor, which may be on its definition. */
export function findSecretUses(
  project: ProjectView,
  cursor: Cursor,
  withDefinition: boolean,
): Extent[] | undefined {
  const all = project.loads.flatMap(listLookups)
  const own = all.find(({ whole, key }) => covers(whole, cursor) || covers(key, cursor))
  if (!own) return undefined
  const same = all.filter(
    ({ name, key }) => name.text === own.name.text && key?.source.path === own.key?.source.path,
  )
  return [
    ...(withDefinition && own.key ? [own.key] : []),
    ...same.map(({ name }) => measureReference(name)),
  ]
}

/** No tag is known by name: a lookup is a tag on a scalar that reaches for a secret file which it does not spell. */
function listLookups({ target, evaluation }: EntryLoad): Lookup[] {
  const lookups = new Map<unknown, Lookup>()
  const { plugins = [] } = target.options
  for (const use of evaluation.report.uses) {
    const { by } = use
    if (!('paths' in use) || use.argument || by?.kind !== 'tagged' || by.content.kind !== 'scalar')
      continue
    if (use.kind !== 'probe' ? !lookups.has(by) : !isSecretFile(use.name, plugins)) continue
    const name = by.content
    const lookup = lookups.get(by) ?? { name, whole: measureReference(by) }
    lookups.set(by, lookup)
    const root = use.opened?.documents[0]?.root
    const entries = root?.kind === 'mapping' ? root.entries : []
    const key = entries.findLast(
      (entry) => entry.key.kind === 'scalar' && entry.key.text === name.text,
    )?.key
    if (key) lookup.key = { source: key.source, offset: key.offset, end: endOf(key) }
  }
  return [...lookups.values()]
}
