/**
 * yref's default reader, by the name that programs import it under. It lives in `@yref/core`.
 *
 * @packageDocumentation
 */

export { fastReader } from '@yref/core'
