/**
 * The yaml-reference dialect, and the functions of the upstream libraries.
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
