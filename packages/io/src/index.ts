/**
 * The yaml-io dialect: `#!import`, `#!export` and namespaced aliases.
 *
 * @example
 * ```js
 * import { createLoader, memoryFs } from '@yref/core'
 * import { io } from '@yref/io'
 *
 * const fs = memoryFs({
 *   'app.yaml': '#!import base.yaml as base\nport: *base.port',
 *   'base.yaml': 'port: &port 80',
 * })
 * console.log(await createLoader({ fs, plugins: [io()] }).load('app.yaml'))
 * ```
 *
 * @packageDocumentation
 */

export { io, preset } from './plugin.js'
export { safeLoad, safeLoadAsync, type ChunkStream } from './safe-load.js'
