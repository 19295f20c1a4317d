/**
 * The parts of the `yref` command that a program may want too. Loading, `check` and `explain` are
 * in `@yref/core`.
 *
 * @packageDocumentation
 */

export {
  formatDependencies,
  type DependencyFormat,
  type DependencyOptions,
} from './library/dependencies.js'
export { jsonSchema, type JsonSchemaOptions } from './library/json-schema.js'
export { watch, type Watcher, type WatchListener } from './library/watch.js'
