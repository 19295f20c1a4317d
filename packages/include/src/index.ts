/**
 * `!include`, and the other tags of Home Assistant.
 *
 * @packageDocumentation
 */

export { include, preset } from './plugin.js'

export { withSecretStandIns } from './secret.js'

export { isHomeAssistant } from './recognize.js'
