// What two of yref's own fronts share with this package. Any release may change these.

// For the command's flags and output.
export { matchCommon, type DiffArrays } from './compare/subsequence.js'
export { PRESET_NAMES } from './options/dialects.js'
export { parseCount, LIMITS } from './options/limits.js'
export { provideLibraries } from './options/provided-libraries.js'
export { FORMATS, REF_MODES } from './options/settings.js'
export { oneLine, relativeName } from './report/names.js'

// For the bundler plugin.
export { composeOptions } from './options/compose.js'
export { Snapshot } from './watch/snapshot.js'

// For the language server.
export { findDifferences } from './compare/comparer.js'
export { readTargets } from './config/read-targets.js'
export { describeTarget } from './config/target.js'
export { isInside } from './disk/real-path.js'
export { listYamlFiles } from './disk/yaml-files.js'
export { applyEdits } from './edit/splice.js'
export { planExtractAtKey } from './extract/at-key.js'
export { ENTRY_KEYS, isSecretFile, recognizePreset } from './options/dialects.js'
export { evaluate, type Evaluation } from './tasks/evaluate.js'
export { applyNamedSchema } from './tasks/named-schema.js'
export { FolderWatcher } from './watch/folder-watcher.js'
