/**
 * A faster reader for yref, on js-yaml's event parser: `createLoader({ reader: fastReader })`.
 *
 * @packageDocumentation
 */

export { fastReader } from './fast-reader.js'
