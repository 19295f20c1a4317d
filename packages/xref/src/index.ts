/**
 * The yamlplus dialect: the `!xref` tag, and upstream's `Loader`.
 *
 * @packageDocumentation
 */

export { toGoYaml } from './go-yaml/to-go-yaml.js'
export { Loader, type DecodeOptions } from './loader/loader.js'
export type { DecoderInput } from './loader/pieces.js'
export { preset, xref, type XrefOptions } from './plugin.js'
