/**
 * The yaml-reference dialect, and the functions of the upstream libraries.
 *
 * @example
 * ```js
 * import { createLoader } from '@yref/core'
 * import { reference } from '@yref/reference'
 *
 * const loader = createLoader({ plugins: [reference()] })
 * console.log(await loader.load({ text: 'db: !reference db.yaml', path: 'app.yaml' }))
 * ```
 *
 * @packageDocumentation
 */

export { preset, reference } from './plugin.js'
export { loadYamlWithReferences, loadYamlWithReferencesSync } from './upstream/load.js'
export {
  parseYamlWithReferences,
  parseYamlWithReferencesSync,
  type ParseOptions,
} from './upstream/parse.js'
export {
  Flatten,
  Ignore,
  Merge,
  pruneIgnores,
  Reference,
  ReferenceAll,
  type ReferenceOptions,
} from './upstream/tag-objects.js'
