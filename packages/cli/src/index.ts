/**
 * The parts of the `yref` command that a program may want too, bundled from `@yref/project`.
 * Loading, `check` and `explain` are in `@yref/core`.
 *
 * @example
 * ```js
 * import { formatDependencies } from '@yref/cli'
 * import { createLoader } from '@yref/core'
 * import { include } from '@yref/include'
 *
 * const resolution = await createLoader({ plugins: [include()] }).resolve('app.yaml')
 * console.log(formatDependencies(resolution, { format: 'tree' }))
 * ```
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
