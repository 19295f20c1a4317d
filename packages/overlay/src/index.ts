/**
 * Environments and templates: `!deep-merge` and its markers, `!optional`, `!text`, `!use`, `!format`
 * and `!env`.
 *
 * @packageDocumentation
 */

export { overlay, type OverlayOptions, type OverlayPlugin } from './plugin.js'
