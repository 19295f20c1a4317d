/**
 * The yamlplus dialect: the `!xref` tag, and upstream's `Loader`.
 *
 * @example
 * ```js
 * import { createLoader } from '@yref/core'
 * import { xref } from '@yref/xref'
 *
 * const loader = createLoader({ plugins: [xref()] })
 * console.log(await loader.load({ text: 'db: !xref db.yaml', path: 'app.yaml' }))
 * ```
 *
 * @packageDocumentation
 */

export { toGoYaml } from './go-yaml/to-go-yaml.js'
export { Loader, type DecodeOptions } from './loader/loader.js'
export type { DecoderInput } from './loader/pieces.js'
export { preset, xref, type XrefOptions } from './plugin.js'
