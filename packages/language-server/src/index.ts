/**
 * The language server of yref. `yref lsp` starts it.
 *
 * @packageDocumentation
 */

export { startServer, type ServerOptions } from './protocol/server.js'
