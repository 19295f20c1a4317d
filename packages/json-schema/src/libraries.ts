import { isRecord } from './json.js'

/** A `format`, as ajv-formats defines it. */
export interface Format {
  /** The type of the values that it is about. */
  readonly type: 'string' | 'number'
  test(value: string | number): boolean
  /** Orders two values, for `formatMinimum` and its like. */
  readonly compare?: (a: string, b: string) => number | undefined
}

/** What is loaded only when there is a schema. */
export interface Libraries {
  readonly formats: ReadonlyMap<string, Format>
  /** The drafts' own schemas, by address. */
  readonly metaSchemas: ReadonlyMap<string, unknown>
  /** Resolves an address. Unlike `URL`, it takes a base that is relative or a URN. */
  readonly resolve: (base: string, reference: string) => string
}

/** Loads the formats, the meta-schemas and the arithmetic of addresses. */
export async function loadLibraries(): Promise<Libraries> {
  const [{ fullFormats }, { remotes }, { default: uri }] = await Promise.all([
    import('ajv-formats/dist/formats.js'),
    import('json-schema-library/remotes'),
    import('fast-uri'),
  ])
  return {
    formats: new Map(Object.entries(fullFormats).map(([name, each]) => [name, formatOf(each)])),
    metaSchemas: new Map(
      remotes.map((schema) => [String(schema.$id ?? schema.id).replace(/#$/, ''), schema]),
    ),
    resolve: (base, reference) => uri.resolve(base, reference),
  }
}

function formatOf(definition: unknown): Format {
  const { type, validate, compare } =
    isRecord(definition) && 'validate' in definition ? definition : { validate: definition }
  // The library's types leave open which kind of value goes with which function; `type` says.
  const check = validate as RegExp | true | Format['test']
  return {
    type: type === 'number' ? type : 'string',
    test: (value) =>
      check === true || (check instanceof RegExp ? check.test(String(value)) : check(value)),
    compare: compare as Format['compare'],
  }
}
