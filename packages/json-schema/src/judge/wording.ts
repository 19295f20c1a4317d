import { listItems, spell } from '../json.js'
import type { Subschema } from '../subschema.js'
import { listSubschemas } from './verdict.js'

const MOST_VALUES = 10
const LONGEST_TEXT = 120

/** The values of an `enum`, for after "must be". A long one is cut short. */
export function describeValues(values: readonly unknown[]): string {
  const shown = values.slice(0, MOST_VALUES).map((each) => shorten(spell(each)))
  if (values.length <= MOST_VALUES) return shown.join(' or ')
  return `one of ${shown.slice(0, MOST_VALUES / 2).join(', ')}, … (${values.length} values)`
}

/** Says what a `not` forbids. It comes from the schema alone. */
export function describeForbidden(schema: Subschema): string {
  const traits = listTraits(schema, 0)
  if (traits?.length === 0) return 'is not allowed'
  return traits
    ? `must NOT ${traits.join(' and ')}`
    : `must NOT fit ${shorten(spell(schema.written))}`
}

/** What a value must do to fit a schema, or nothing if the schema is too involved for words. */
function listTraits(schema: Subschema, depth: number): string[] | undefined {
  const traits: (string | undefined)[] = []
  if (depth > 3) return undefined
  const inner = (each: Subschema): string | undefined => listTraits(each, depth + 1)?.join(' and ')
  const required = listItems(schema.keywords.required).map(String)
  const properties = schema.children.get('properties') ?? new Map<string, Subschema>()
  for (const [keyword, value] of Object.entries(schema.keywords)) {
    if (/^(?:title|description|\$comment|default|examples|x-.*)$/.test(keyword)) continue
    const target = schema.targets.get(keyword)
    if (target) traits.push(inner(target))
    else if (keyword === 'const') traits.push(`be ${describeValues([value])}`)
    else if (keyword === 'enum') traits.push(`be ${describeValues(listItems(value))}`)
    else if (keyword === 'pattern') traits.push(`match pattern "${String(value)}"`)
    else if (keyword === 'type') {
      // Beside these, the type goes without saying.
      const isImplied = ['required', 'properties', 'const', 'enum', 'pattern'].some(
        (each) => each in schema.keywords,
      )
      if (!isImplied) traits.push(`be ${[value].flat().join(' or ')}`)
    } else if (keyword === 'required')
      traits.push(
        ...required
          .filter((key) => !properties.has(key))
          .map((key) => `have the key ${spell(key)}`),
      )
    else if (keyword === 'properties')
      for (const [key, each] of properties) {
        const wanted = inner(each)
        traits.push(
          wanted === '' ? `have the key ${spell(key)}` : wanted && `let ${spell(key)} ${wanted}`,
        )
      }
    else if (keyword === 'anyOf' || keyword === 'oneOf' || keyword === 'allOf') {
      const parts = listSubschemas(schema, keyword).map(inner)
      traits.push(
        parts.every(Boolean) ? parts.join(keyword === 'allOf' ? ' and ' : ' or ') : undefined,
      )
    } else return undefined
  }
  return traits.every((trait) => trait !== undefined) ? traits : undefined
}

function shorten(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text
}
