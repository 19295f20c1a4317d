/**
 * The type of each key of an object, as its specification names it. `{T}` is a mapping of names to `T`,
 * and `*` is any other key but an extension. A list has the type of its items.
 */
export type Shape = Readonly<Record<string, string>>

/** What is known of one version of a format. */
export interface Format {
  /** By the name of each type. A document's is `Root`. */
  readonly shapes: Readonly<Record<string, Shape>>
  /** For each type that is a kind of component, the path to the mapping that holds them. */
  readonly sections: ReadonlyMap<string, readonly string[]>
  /** Further top-level keys whose entries are the homes of their targets. */
  readonly rootHomes: readonly string[]
  /** Whether `$id` and `$anchor` name a schema. */
  readonly hasIds: boolean
}

/** The type of a place that the format says nothing of. */
export const UNKNOWN = ''
/** The type of a user's own data, such as an example, at any depth. */
export const LITERAL = 'Literal'
/** The type of a text that holds a schema's name, or else a reference to one. */
export const SCHEMA_NAME = 'SchemaName'

/** The types that hold such texts. */
export const [DISCRIMINATOR, SCHEMA_NAMES] = ['Discriminator', `{${SCHEMA_NAME}}`]

/** The type of the value under a key of a mapping. */
export function typeMember({ shapes }: Format, type: string, key: string): string {
  if (type === LITERAL) return type
  if (type.startsWith('{')) return type.slice(1, -1)
  const shape = shapes[type]
  if (!shape || key.startsWith('x-')) return UNKNOWN
  return shape[Object.hasOwn(shape, key) ? key : '*'] ?? UNKNOWN
}

/** A shape in which some keys, with spaces between them, have one type. */
export function sameType(keys: string, type: string): Shape {
  return Object.fromEntries(keys.split(' ').map((key) => [key, type]))
}

/** The shape of the object that holds some kinds of component, and where each kind then lies. */
export function describeComponents(
  path: readonly string[],
  kinds: Shape,
): { shape: Shape; sections: Format['sections'] } {
  const entries = Object.entries(kinds)
  return {
    shape: Object.fromEntries(entries.map(([key, type]) => [key, `{${type}}`])),
    sections: new Map(entries.map(([key, type]) => [type, [...path, key]])),
  }
}
