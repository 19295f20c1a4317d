import type { LoadOptions } from '@yref/core'
import { compile, schemaFault } from './compile.js'
import type { MakeFault } from './subschema.js'

/** How to compile a JSON Schema. */
export interface JsonSchemaOptions {
  /** The schema's own address, which its relative `$ref`s start from. */
  url?: string
  /** Gives the schema at an address that a `$ref` names. Without it, such a `$ref` is an error. */
  load?: (url: string) => Promise<unknown>
}

/**
 * Compiles a JSON Schema (draft-04, 06 or 07, 2019-09 or 2020-12) into a Standard Schema, for the
 * `schema` option of `load` and `check`. One that names no draft is read as 2020-12, or else as
 * draft-07.
 */
export async function jsonSchema(
  schema: unknown,
  options: JsonSchemaOptions = {},
): Promise<NonNullable<LoadOptions['schema']>> {
  const { url = '', load } = options
  const faultIn =
    (...prefix: string[]): MakeFault =>
    (path, problem) =>
      typeof problem === 'string' ? schemaFault([...prefix, ...path], problem) : problem
  return compile({ written: schema, fault: faultIn() }, url, async (address) => {
    if (!load) throw new Error(`cannot resolve the $ref to ${address}`)
    return { written: await load(address), fault: faultIn(`${address}#`) }
  })
}
