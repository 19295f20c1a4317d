/**
 * Environments and templates: `!deep-merge` with its markers and rules, `!strategic-merge`, `!optional`,
 * `!text`, `!use`, `!each`, `!if`, `!format` and `!env`.
 *
 * @packageDocumentation
 */

export { overlay, type OverlayOptions, type OverlayPlugin } from './plugin.js'
export { addVariables, readVariable } from './templates/variables.js'
