/**
 * yref's default reader, by the name that programs import it under. It lives in `@yref/core`.
 *
 * @example
 * ```js
 * import { createLoader } from '@yref/core'
 * import { fastReader } from '@yref/fast-reader'
 *
 * console.log(await createLoader({ reader: fastReader }).load('db.yaml'))
 * ```
 *
 * @packageDocumentation
 */

export { fastReader } from '@yref/core'
