import { YrefError, type LoadOptions } from '@yref/core'
import type { AnySchemaObject, ValidateFunction } from 'ajv'
import { isRecord, issuesOf } from './ajv-issues.js'

/** How to compile a JSON Schema. */
export interface JsonSchemaOptions {
  /** The schema's own address, which its relative `$ref`s start from. */
  url?: string
  /** Gives the schema at an address that a `$ref` names. Without it, such a `$ref` is an error. */
  load?: (url: string) => Promise<unknown>
}

/**
 * Compiles a JSON Schema (draft-07, 2019-09 or 2020-12) into a Standard Schema, for the `schema`
 * option of `load` and `check`. One that names no draft is read as 2020-12, or else as draft-07.
 */
export async function jsonSchema(
  schema: unknown,
  options: JsonSchemaOptions = {},
): Promise<NonNullable<LoadOptions['schema']>> {
  const isValid = await compile(schema, options)
  return {
    '~standard': {
      version: 1,
      vendor: 'ajv',
      validate(value) {
        if (isValid(withoutBigints(value))) return { value }
        return { issues: issuesOf(isValid.errors ?? [], value) }
      },
    },
  }
}

async function compile(
  schema: unknown,
  { url, load }: JsonSchemaOptions,
): Promise<ValidateFunction> {
  if (typeof schema !== 'boolean' && !isRecord(schema))
    throw new YrefError('bad-schema', 'a JSON Schema must be a mapping')
  const [{ Ajv }, { Ajv2019 }, { Ajv2020 }, { default: formats }] = await Promise.all([
    import('ajv'),
    import('ajv/dist/2019.js'),
    import('ajv/dist/2020.js'),
    import('ajv-formats'),
  ])
  const { $schema: draft } = isRecord(schema) ? schema : {}
  const known = { 'draft-07': Ajv, '2019-09': Ajv2019, '2020-12': Ajv2020 }
  const drafts =
    typeof draft === 'string'
      ? Object.entries(known).flatMap(([name, each]) => (draft.includes(name) ? each : []))
      : [Ajv2020, Ajv]

  let fault: unknown = `${String(draft)} is not draft-07, 2019-09 or 2020-12`
  for (const Validator of drafts) {
    const loadSchema = async (address: string): Promise<AnySchemaObject> => {
      if (!load) throw new Error(`cannot resolve the $ref to ${address}`)
      return prepared(await load(address), address)
    }
    const ajv = new Validator({
      allErrors: true,
      verbose: true,
      strict: false,
      logger: false,
      ownProperties: true,
      // Without it, 19.99 is no multiple of 0.01.
      multipleOfPrecision: 9,
      loadSchema,
    })
    formats.default(ajv)
    try {
      return await ajv.compileAsync(prepared(schema, url))
    } catch (error) {
      if (error instanceof YrefError) throw error
      fault = error instanceof Error ? error.message : error
    }
  }
  throw new YrefError('bad-schema', `the JSON Schema is not valid: ${String(fault)}`)
}

/** The draft is chosen by now, and ajv knows only one spelling of its address. */
function prepared(schema: unknown, url: string | undefined): AnySchemaObject {
  const plain = withoutBigints(schema)
  // `$async` would make ajv return a promise, which is truthy whatever the verdict.
  return isRecord(plain)
    ? { $id: url, ...plain, $schema: undefined, $async: undefined }
    : { allOf: [plain] }
}

/** ajv has no `bigint`, and would not take one for an integer. */
function withoutBigints(value: unknown): unknown {
  if (typeof value === 'bigint') return Number(value)
  if (Array.isArray(value)) return value.map(withoutBigints)
  if (!isRecord(value)) return value
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, withoutBigints(each)]))
}
