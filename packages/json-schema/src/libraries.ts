// The first two are dev dependencies: the build copies these two files out of them.
import { fullFormats } from 'ajv-formats/dist/formats.js'
import { remotes } from 'json-schema-library/remotes'
import uri from 'fast-uri'
import { isRecord } from './json.js'

/** A `format`, as ajv-formats defines it. */
export interface FormatCheck {
  /** The type of the values that it is about. */
  readonly type: 'string' | 'number'
  test(value: string | number): boolean
  /** Orders two values, for `formatMinimum` and its like. */
  readonly compare?: (a: string, b: string) => number | undefined
}

/** Every `format` that is checked, by name. */
export const FORMATS: ReadonlyMap<string, FormatCheck> = new Map(
  Object.entries(fullFormats).map(([name, definition]) => [name, toFormat(definition)]),
)

/** The drafts' own schemas, by address. */
export const BUILT_IN_SCHEMAS: ReadonlyMap<string, unknown> = new Map(
  remotes.map((schema) => [String(schema.$id ?? schema.id).replace(/#$/, ''), schema]),
)

/** Resolves an address. Unlike `URL`, it takes a base that is relative or a URN. */
export function resolveAddress(base: string, reference: string): string {
  return uri.resolve(base, reference)
}

function toFormat(definition: unknown): FormatCheck {
  const { type, validate, compare } =
    isRecord(definition) && 'validate' in definition ? definition : { validate: definition }
  // The library's types leave open which kind of value goes with which function; `type` says.
  const check = validate as RegExp | true | FormatCheck['test']
  return {
    type: type === 'number' ? type : 'string',
    test: (value) =>
      check === true || (check instanceof RegExp ? check.test(String(value)) : check(value)),
    compare: compare as FormatCheck['compare'],
  }
}
