/**
 * The language server of yref. `yref lsp` starts it.
 *
 * @example
 * ```js
 * import { startServer } from '@yref/language-server'
 *
 * // It speaks the protocol on stdin and stdout.
 * startServer()
 * ```
 *
 * @packageDocumentation
 */

export { startServer, type ServerOptions } from './protocol/server.js'
