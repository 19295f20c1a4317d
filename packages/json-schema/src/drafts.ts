/** A version of JSON Schema. A later one has a higher number. */
export type Draft = 4 | 6 | 7 | 2019 | 2020

/** The address of each draft's own schema. */
export const META_SCHEMAS: Readonly<Record<Draft, string>> = {
  4: 'http://json-schema.org/draft-04/schema',
  6: 'http://json-schema.org/draft-06/schema',
  7: 'http://json-schema.org/draft-07/schema',
  2019: 'https://json-schema.org/draft/2019-09/schema',
  2020: 'https://json-schema.org/draft/2020-12/schema',
}

const NAMES: readonly (readonly [string, Draft])[] = [
  ['draft-07', 7],
  ['2019-09', 2019],
  ['2020-12', 2020],
  ['draft-06', 6],
  ['draft-04', 4],
]

/** The draft that a `$schema` names. Its address is spelled in many ways. */
export function draftNamed(address: unknown): Draft | undefined {
  return typeof address === 'string'
    ? NAMES.find(([name]) => address.includes(name))?.[1]
    : undefined
}

const since = (draft: Draft, names: string): [string, Draft][] =>
  names.split(' ').map((name) => [name, draft])

const FIRST_DRAFT = new Map([
  // `const` is draft-06's too, but draft-04 schemas use it, and their authors' validators honour it.
  ...since(6, 'contains propertyNames'),
  ...since(7, 'if then else'),
  ...since(2019, 'dependentRequired dependentSchemas minContains maxContains'),
  ...since(2019, 'unevaluatedItems unevaluatedProperties $recursiveRef $dynamicRef'),
  ...since(2020, 'prefixItems'),
])

/** The keywords of a schema that count in a draft. */
export function pickKeywords(
  draft: Draft,
  schema: Record<string, unknown>,
): Record<string, unknown> {
  // Draft-07 says the same, but its authors write for ajv, which applies what stands beside a $ref.
  if (draft < 7 && typeof schema.$ref === 'string') return { $ref: schema.$ref }
  return Object.fromEntries(
    Object.entries(schema).filter(([name]) => (FIRST_DRAFT.get(name) ?? draft) <= draft),
  )
}

/** The keywords that apply a schema, or a list of them. */
export const APPLICATORS: ReadonlySet<string> = new Set([
  ...['allOf', 'anyOf', 'oneOf', 'not', 'if', 'then', 'else'],
  ...['items', 'prefixItems', 'additionalItems', 'unevaluatedItems', 'contains'],
  ...['additionalProperties', 'unevaluatedProperties', 'propertyNames'],
])

/** The keywords that apply a mapping of schemas. */
export const NAMED_APPLICATORS: ReadonlySet<string> = new Set([
  'properties',
  'patternProperties',
  'dependencies',
  'dependentSchemas',
])

/** The keywords that hold a mapping of schemas for a `$ref` to find. */
export const DEFINITIONS: ReadonlySet<string> = new Set(['$defs', 'definitions'])

/** The keywords that hold data, in which an `$id` names nothing. */
export const LITERALS: ReadonlySet<string> = new Set(['const', 'enum', 'default', 'examples'])
