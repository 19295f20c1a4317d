import { spellField, type Node } from '@yref/core'
import type { Draft } from '../layers/draft.js'
import { isMarker, isNull } from '../nodes.js'
import { BY_VALUE, byFields, findInDraft } from '../rules/identities.js'
import type { Identity, Pattern, Rule } from '../rules/rule.js'
import { CLUSTER_KINDS, KINDS, TYPES } from './merge-keys.js'

/** What a Kubernetes object is known by. */
export interface ObjectName {
  readonly apiVersion: string
  readonly kind: string
  readonly name: string | undefined
  /** `default` if it names none, or if its kind has none. */
  readonly namespace: string
}

/** The rule for a built-in list that merges. */
interface BuiltInRule extends Rule {
  readonly mergeKeys: readonly string[]
}

/** The name of a mapping that has an `apiVersion` and a `kind`. Anything else is no object. */
export function nameObject(node: Node): ObjectName | undefined {
  const read = (...path: string[]): string | undefined => spellField(findInDraft(node, path))
  const apiVersion = node.kind === 'mapping' ? read('apiVersion') : undefined
  const kind = apiVersion && read('kind')
  if (!apiVersion || !kind) return undefined
  const metadata = findInDraft(node, ['metadata'])
  const name = spellField(findInDraft(metadata, ['name']))
  const hasNamespace = !CLUSTER_KINDS.has(`${apiVersion} ${kind}`)
  const namespace = hasNamespace ? readField(metadata, 'namespace') : undefined
  return { apiVersion, kind, name, namespace: namespace ?? 'default' }
}

/** The text of a field. To Kustomize, one that is null or empty is not there. */
export function readField(mapping: Draft | undefined, key: string): string | undefined {
  const value = mapping?.kind === 'mapping' ? mapping.get(key) : findInDraft(mapping, [key])
  if (!value || isNull(value)) return undefined
  return spellField(value) || undefined
}

/** The keys by which a built-in list merges, which are none if it merges by value. */
export function getMergeKeys(rule: Rule | BuiltInRule): readonly string[] | undefined {
  return 'mergeKeys' in rule ? rule.mergeKeys : undefined
}

/** The lists that merge in a built-in kind. A custom resource has none. */
export function listMergePatterns({ apiVersion, kind }: ObjectName): Pattern[] {
  const kinds = Object.hasOwn(KINDS, apiVersion) ? KINDS[apiVersion] : undefined
  return kinds && Object.hasOwn(kinds, kind) ? listPatterns(kinds[kind], []) : []
}

function listPatterns(type: string | undefined, above: readonly string[]): Pattern[] {
  return Object.entries(TYPES[type ?? ''] ?? {}).flatMap(([field, { by, type: inner }]) => {
    const steps = [...above, field]
    if (!by) return listPatterns(inner, steps)
    const items = { goesFirst: true, identity: identifyBy(by) }
    const rule: BuiltInRule = { items, mergeKeys: by }
    return [{ steps, rule }, ...listPatterns(inner, [...steps, '*'])]
  })
}

function identifyBy([key, second]: readonly string[]): Identity {
  if (key === undefined) return BY_VALUE
  if (second === undefined) return byFields([[key]])
  return {
    ...byFields([[key], [second]], [undefined, '']),
    // Once any item has the second key, Kustomize leaves the items that match where they are.
    pinsOrder(item) {
      const isRemoval = item.kind === 'tagged' && isMarker(item, '!remove')
      return readField(isRemoval ? item.content : item, second) !== undefined
    },
  }
}
