import type { StandardSchemaV1 } from '@standard-schema/spec'
import { amendError, gatherErrors, YrefError } from '../errors/error.js'
import { guessName, quote } from '../errors/wording.js'
import { isObject, wait, type Task } from '../run/task.js'
import { isEmptyDocument } from '../source/syntax.js'
import { nameKey } from '../tree/keys.js'
import type { Node } from '../tree/nodes.js'
import type { Route } from '../tree/route-index.js'
import { chainAlong } from '../tree/routes.js'
import { isSecret, isSecretKey, redact } from '../tree/secrets.js'
import { toValue, toValueWithKeptTags } from '../write/to-value.js'
import { findEntry, followPath, showDataPath, type DataPath } from './data-path.js'
import { describeHistory } from './explain.js'

/** How strictly to apply a schema. */
export interface SchemaOptions {
  /**
   * Refuse a key of the input that is absent at the same path of the schema's output. This does
   * not suit a schema that renames keys.
   */
  knownFields?: boolean
}

/** Makes the documents' values, through the schema if there is one, and reports all of its issues. */
export function* validate<T>(
  documents: readonly Node[],
  { schema, knownFields }: SchemaOptions & { schema?: StandardSchemaV1<unknown, T> },
): Task<T[]> {
  if (schema === undefined) {
    if (knownFields) throw new YrefError('bad-option', 'knownFields needs a schema')
    // With no schema, T is `unknown` unless the caller has vouched for another type.
    return documents.map(toValue) as T[]
  }
  if (typeof schema['~standard']?.validate !== 'function') {
    throw new YrefError('bad-option', 'the schema is not a Standard Schema', {
      help: 'pass one from zod, valibot or arktype, or wrap a JSON Schema with jsonSchema() of @yref/json-schema',
    })
  }

  const values: T[] = []
  const faults: YrefError[] = []
  for (const document of documents) {
    const [value, unknownValues] = toValueWithKeptTags(document)
    const options = unknownValues.size > 0 ? [{ libraryOptions: { unknownValues } }] : []
    const result = yield* wait(schema['~standard'].validate(value, ...options), 'the schema')
    // In a stream, an empty document is one that is switched off, or a `---` too many.
    if (result.issues && documents.length > 1 && isEmptyDocument(document)) continue
    for (const issue of result.issues ?? []) faults.push(violation(document, issue))
    if (result.issues?.length === 0)
      faults.push(violation(document, { message: 'the schema refused it' }))
    if (result.issues) continue
    if (knownFields) findUnknownFields([document], [], result.value, faults)
    values.push(result.value)
  }
  const [first, second] = faults
  if (first && !second) throw first
  if (first)
    throw gatherErrors(
      amendError(first, { message: `${first.message} (and ${faults.length - 1} more)` }),
      faults,
    )
  return values
}

function violation(document: Node, issue: StandardSchemaV1.Issue): YrefError {
  const steps = issue.path ?? []
  const path = steps
    .map((step) => (isObject(step) ? step.key : step))
    .map((key) => (typeof key === 'number' ? key : String(key)))
  const { route, last, isWhole } = followPath(document, path)

  // valibot marks a complaint about the key itself in this way.
  const final = steps.at(-1)
  const parent = route.at(-2)
  const isAboutKey = isWhole && isObject(final) && 'origin' in final && final.origin === 'key'
  const key =
    isAboutKey && parent?.kind === 'mapping'
      ? findEntry(parent, String(path.at(-1)))?.key
      : undefined

  const dataPath = showDataPath(route, path)
  const message = redact(issue.message, key ? [last, key] : [last])
  // `@yref/json-schema` adds this to an issue, and any other schema may. It comes close to the value.
  const hasGuess = 'suggestion' in issue && !isSecret(key ?? last)
  const suggestion = hasGuess && typeof issue.suggestion === 'string' ? issue.suggestion : undefined
  const helps =
    isWhole && !key
      ? [suggestion && `did you mean ${quote(suggestion)}?`, describeHistory(route, path)]
      : []
  return new YrefError('schema-violation', path.length > 0 ? `${dataPath}: ${message}` : message, {
    at: key ?? last,
    help: helps.filter(Boolean).join(' ') || undefined,
    suggestion,
    chain: chainAlong(key ? route.with(-1, key) : route, path),
    dataPath,
  })
}

function findUnknownFields(
  route: Route,
  path: DataPath,
  output: unknown,
  faults: YrefError[],
): void {
  const node = route.at(-1)
  if (node?.kind === 'sequence' && Array.isArray(output)) {
    node.items.forEach((item, index) =>
      findUnknownFields([...route, item], [...path, index], output[index], faults),
    )
  }
  if (node?.kind !== 'mapping' || !isObject(output) || Array.isArray(output)) return

  const fields = new Map<unknown, unknown>(output instanceof Map ? output : Object.entries(output))
  for (const { key, value } of node.entries) {
    const name = nameKey(key)
    if (fields.has(name))
      findUnknownFields([...route, value], [...path, name], fields.get(name), faults)
    else {
      const dataPath = showDataPath(route, [...path, name])
      const guess = isSecretKey(key) ? undefined : guessName(name, [...fields.keys()].map(String))
      const chain = chainAlong([...route, key])
      faults.push(
        new YrefError('unknown-field', `${dataPath}: the schema has no such field`, {
          at: key,
          chain,
          dataPath,
          ...guess,
        }),
      )
    }
  }
}
