/**
 * What the `yref` command and the bundler plugin build on, for programs too: watching, JSON Schema
 * and file graphs. It needs Node. Loading, `check` and `explain` are in `@yref/core`.
 *
 * @packageDocumentation
 */

export {
  formatDependencies,
  type DependencyFormat,
  type DependencyOptions,
} from './report/dependencies.js'
export { jsonSchema, type JsonSchemaOptions } from './schema/json-schema.js'
export { watch, type Watcher, type WatchListener } from './watch/watch.js'
