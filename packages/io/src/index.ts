/**
 * The yaml-io dialect: `#!import`, `#!export` and namespaced aliases.
 *
 * @packageDocumentation
 */

export { io, preset } from './plugin.js'
export { safeLoad, safeLoadAsync, type ChunkStream } from './safe-load.js'
