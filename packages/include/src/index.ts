/**
 * `!include`, and the other tags of Home Assistant.
 *
 * @example
 * ```js
 * import { createLoader } from '@yref/core'
 * import { include } from '@yref/include'
 *
 * const loader = createLoader({ plugins: [include()] })
 * console.log(await loader.load('app.yaml'))
 * ```
 *
 * @packageDocumentation
 */

export { include, preset } from './plugin.js'

export { withSecretStandIns } from './secret.js'

export { isHomeAssistant } from './recognize.js'
