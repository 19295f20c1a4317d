import { spellField, type Node } from '@yref/core'
import { BY_VALUE, byFields, findInDraft } from '../rules/identities.js'
import type { Identity, Pattern } from '../rules/rule.js'
import { KINDS, TYPES } from './merge-keys.js'

/** What a Kubernetes object is known by. */
export interface ObjectName {
  readonly apiVersion: string
  readonly kind: string
  readonly name: string | undefined
  readonly namespace: string
}

/** The name of a mapping that has an `apiVersion` and a `kind`. Anything else is no object. */
export function nameObject(node: Node): ObjectName | undefined {
  const read = (...path: string[]): string | undefined => spellField(findInDraft(node, path))
  const apiVersion = node.kind === 'mapping' ? read('apiVersion') : undefined
  const kind = apiVersion && read('kind')
  if (!apiVersion || !kind) return undefined
  const metadata = findInDraft(node, ['metadata'])
  const [name, namespace] = ['name', 'namespace'].map((key) =>
    spellField(findInDraft(metadata, [key])),
  )
  return { apiVersion, kind, name, namespace: namespace || 'default' }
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
    const rule = { items: { goesFirst: true, identity: identifyBy(by) } }
    return [{ steps, rule }, ...listPatterns(inner, [...steps, '*'])]
  })
}

function identifyBy([key, second]: readonly string[]): Identity {
  if (key === undefined) return BY_VALUE
  if (second === undefined) return byFields([[key]])
  return {
    ...byFields([[key], [second]], [undefined, second === 'protocol' ? 'TCP' : '']),
    // Once any item has the second key, Kustomize leaves the items that match where they are.
    pinsOrder: (item) => findInDraft(item, [second]) !== undefined,
  }
}
