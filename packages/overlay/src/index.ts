/**
 * Environments and templates: `!deep-merge` with its markers and rules, `!strategic-merge`, `!optional`,
 * `!text`, `!use`, `!each`, `!if`, `!format` and `!env`.
 *
 * @example
 * ```js
 * import { createLoader } from '@yref/core'
 * import { overlay } from '@yref/overlay'
 *
 * const loader = createLoader({ plugins: [overlay({ vars: { tag: '1.4' } })] })
 * console.log(await loader.load({ text: 'image: !format shop:${tag}' }))
 * ```
 *
 * @packageDocumentation
 */

export { overlay, type OverlayOptions, type OverlayPlugin } from './plugin.js'
export { addVariables, readVariable } from './templates/variables.js'
