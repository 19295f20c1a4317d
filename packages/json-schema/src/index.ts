/**
 * Validates data by a JSON Schema of draft 04 to 2020-12. Start with {@link jsonSchema}.
 *
 * @example
 * ```js
 * import { createLoader } from '@yref/core'
 * import { jsonSchema } from '@yref/json-schema'
 *
 * const schema = await jsonSchema({ required: ['host'] })
 * console.log(await createLoader().load('db.yaml', { schema }))
 * ```
 *
 * @packageDocumentation
 */

export { jsonSchema, type JsonSchemaOptions } from './json-schema.js'
export { readSchema, type SchemaFile } from './schema-file.js'
