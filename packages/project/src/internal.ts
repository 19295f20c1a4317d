// What two of yref's own fronts share with this package. Any release may change these.

// For the command's flags and output.
export { matchCommon, type DiffArrays } from './compare/subsequence.js'
export { PRESET_NAMES } from './options/dialects.js'
export { parseCount, LIMITS } from './options/limits.js'
export { provideLibraries } from './options/provided-libraries.js'
export { FORMATS, REF_MODES } from './options/settings.js'
export { oneLine, relativeName } from './report/names.js'
export { warnOfUnfinishedEdits } from './tasks/unfinished-edits.js'

// For the bundler plugin.
export { composeOptions } from './options/compose.js'
export { Snapshot } from './watch/snapshot.js'

// For the language server.
export { findDifferences } from './compare/comparer.js'
export { readTargets } from './config/read-targets.js'
export { describeTarget } from './config/target.js'
export { isInside, realPathSync } from './system/real-path.js'
export { FORBIDDEN, isSystemError, unlessFailing } from './system/system-errors.js'
export { listYamlFiles } from './disk/yaml-files.js'
export { proveEdits } from './edit/prove/choose.js'
export { planExtractAtKey } from './edit/plan/extract/extract.js'
export {
  ENTRY_KEYS,
  isSecretFile,
  listDialectWords,
  listEnvironmentTags,
  recognizePreset,
} from './options/dialects.js'
export { evaluate, type Evaluation } from './tasks/evaluate.js'
export { applyNamedSchema } from './tasks/named-schema.js'
export { FolderWatcher } from './watch/folder-watcher.js'
