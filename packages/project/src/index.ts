/**
 * What the `yref` command and the other fronts build on, for programs too: project files and their
 * targets, watching, JSON Schema and file graphs. It needs Node. Loading is in `@yref/core`.
 *
 * @example
 * ```js
 * import { check, Workspace } from '@yref/project'
 *
 * const { diagnostics } = await check(new Workspace(), ['app.yaml'])
 * console.log(diagnostics.map(({ message }) => message))
 * ```
 *
 * @packageDocumentation
 */

export {
  formatDependencies,
  type DependencyFormat,
  type DependencyOptions,
} from './report/dependencies.js'
export { jsonSchema, type JsonSchemaOptions } from '@yref/json-schema'
export type { Watcher } from './watch/session.js'
export { watch, type WatchListener } from './watch/watch.js'

export type { Target } from './config/target.js'
export { Workspace, type WorkspaceOptions } from './config/workspace.js'
export type { PresetName } from './options/dialects.js'
export type { Format, Settings, Style } from './options/settings.js'
export { build, type BuildOptions, type BuildResult, type Built } from './tasks/build.js'
export { check, type CheckOptions, type CheckResult } from './tasks/check.js'
export { PROJECT_FILE } from './config/project-file.js'
export { formatResult } from './output/documents.js'
export { resolveTarget, type Progress, type ResolveTargetOptions } from './tasks/evaluate.js'
export { init, type InitOptions, type InitResult } from './tasks/init.js'
export { watchBuild } from './tasks/watch-build.js'
export type { Change, ChangeSide, Comparison, DiffResult } from './diff/change.js'
export { diff, type DiffOptions } from './diff/diff.js'
export type { EditOptions, EditResult } from './edit/run-edit.js'
export type { TextEdit } from './edit/text/splice.js'
export { set, type SetOptions } from './edit/plan/set.js'
export { unset } from './edit/plan/unset.js'
export type { UnsetOptions } from './edit/plan/value-edit.js'
export {
  move,
  planMove,
  type MovePlan,
  type PlanMoveOptions,
  type MoveResult,
} from './edit/plan/move.js'
export { extract, type ExtractOptions } from './edit/plan/extract/extract.js'
export { factor, type FactoredFile, type FactorResult } from './edit/plan/factor/factor.js'
