/**
 * The parts of the `yref` command that a program may want too, bundled from `@yref/project`.
 * Loading, `check` and `explain` are in `@yref/core`.
 *
 * @packageDocumentation
 */

export {
  formatDependencies,
  jsonSchema,
  watch,
  type DependencyFormat,
  type DependencyOptions,
  type JsonSchemaOptions,
  type Watcher,
  type WatchListener,
} from '@yref/project'
