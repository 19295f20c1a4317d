/**
 * Validates data by a JSON Schema of draft 04 to 2020-12. Start with {@link jsonSchema}.
 *
 * @packageDocumentation
 */

export { jsonSchema, type JsonSchemaOptions } from './json-schema.js'
export { readSchema, type SchemaFile } from './schema-file.js'
