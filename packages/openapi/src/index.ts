/**
 * `$ref`, as OpenAPI, AsyncAPI and JSON Schema files use it: bundled, inlined or checked.
 *
 * @packageDocumentation
 */

export { FORMAT_KEYS, isApiDescription } from './formats/recognize.js'
export { openapi, type OpenApiOptions } from './plugin.js'
