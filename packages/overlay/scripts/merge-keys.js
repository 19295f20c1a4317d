// Writes src/kubernetes/merge-keys.ts from Kubernetes' OpenAPI description:
//   node packages/overlay/scripts/merge-keys.js VERSION swagger.json[.gz]
// That file is api/openapi-spec/swagger.json in Kubernetes' repository. Kustomize has a copy of its
// definitions in kyaml/openapi/kubernetesapi/data.
import fs from 'node:fs'
import { gunzipSync } from 'node:zlib'
import { format, resolveConfig } from 'prettier'

const [version, file] = process.argv.slice(2)
if (!file) {
  console.error('usage: merge-keys.js VERSION swagger.json[.gz]')
  process.exit(2)
}
const bytes = fs.readFileSync(file)
const description = JSON.parse(file.endsWith('.gz') ? gunzipSync(bytes) : bytes)
const { definitions } = description

/** Each distinct shape once, under the name of the first type that has it. */
const names = new Map()
const types = {}
const known = new Map()

/** The name of a definition's shape, or nothing if no list beneath it is merged. */
function describe(id) {
  if (known.has(id)) return known.get(id)
  known.set(id, undefined)
  const fields = {}
  for (const [field, schema] of Object.entries(definitions[id].properties ?? {})) {
    const reference = (schema.items ?? schema).$ref
    const type = reference && describe(reference.split('/').at(-1))
    const strategies = schema['x-kubernetes-patch-strategy']?.split(',') ?? []
    const keys =
      schema['x-kubernetes-list-map-keys'] ?? schema['x-kubernetes-patch-merge-key'] ?? []
    if (schema.type !== 'array' && type) fields[field] = { type }
    if (schema.type === 'array' && strategies.includes('merge'))
      fields[field] = { by: [keys].flat(), type }
  }
  if (Object.keys(fields).length === 0) return undefined
  const shape = JSON.stringify(fields)
  if (!names.has(shape)) {
    const short = id.split('.').at(-1)
    const name = short in types ? id.split('.').slice(-3).join('.') : short
    names.set(shape, name)
    types[name] = fields
  }
  known.set(id, names.get(shape))
  return names.get(shape)
}

const kinds = {}
for (const [id, definition] of Object.entries(definitions))
  for (const { group, version, kind } of definition['x-kubernetes-group-version-kind'] ?? [])
    if (describe(id)) (kinds[group ? `${group}/${version}` : version] ??= {})[kind] = describe(id)

/** The kinds that have no namespace. Kustomize's copy says which; in the original, the paths do. */
function listClusterKinds({ resources, paths }) {
  if (resources) return resources.filter(({ scope }) => /^cluster/i.test(scope))
  const served = new Map()
  const namespaced = new Set()
  for (const [path, { get }] of Object.entries(paths)) {
    const type = get?.['x-kubernetes-group-version-kind']
    if (!type) continue
    const apiVersion = type.group ? `${type.group}/${type.version}` : type.version
    const label = `${apiVersion} ${type.kind}`
    served.set(label, { apiVersion, kind: type.kind })
    if (path.includes('{namespace}')) namespaced.add(label)
  }
  return [...served].filter(([label]) => !namespaced.has(label)).map(([, type]) => type)
}

const clusterKinds = listClusterKinds(description).map((each) => `${each.apiVersion} ${each.kind}`)

const text = `// Written by scripts/merge-keys.js from the OpenAPI description of Kubernetes ${version}. Do not edit.

/** A field of a built-in type: the keys by which its list merges, and the type of its value or its items. */
export interface Field {
  readonly by?: readonly string[]
  readonly type?: string
}

/** The type of each kind, by apiVersion. */
export const KINDS: Readonly<Record<string, Readonly<Record<string, string>>>> = ${JSON.stringify(kinds)}

/** The fields of each type that are, or lead to, a list that merges. */
export const TYPES: Readonly<Record<string, Readonly<Record<string, Field>>>> = ${JSON.stringify(types)}

/** The apiVersion and kind of each object that belongs to no namespace. */
export const CLUSTER_KINDS: ReadonlySet<string> = new Set(${JSON.stringify(clusterKinds)})
`
const output = new URL('../src/kubernetes/merge-keys.ts', import.meta.url)
fs.writeFileSync(
  output,
  await format(text, { ...(await resolveConfig(output)), parser: 'typescript' }),
)
