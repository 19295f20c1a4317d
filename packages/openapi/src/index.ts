/**
 * `$ref`, as OpenAPI, AsyncAPI and JSON Schema files use it: bundled, inlined or checked.
 *
 * @example
 * ```js
 * import { createLoader } from '@yref/core'
 * import { openapi } from '@yref/openapi'
 *
 * const loader = createLoader({ plugins: [openapi({ refs: 'inline' })] })
 * console.log(await loader.load({ text: 'db: {$ref: db.yaml}', path: 'api.yaml' }))
 * ```
 *
 * @packageDocumentation
 */

export { FORMAT_KEYS, isApiDescription } from './formats/recognize.js'
export { openapi, type OpenApiOptions } from './plugin.js'
