// For yref's own fronts, which share this package's version. Any release may change these.

export { composeOptions } from './options/compose.js'
export { PRESET_NAMES, type PresetName } from './options/dialects.js'
export { OVERLAY_MODULE } from './options/overlay-tags.js'
export { provideLibraries } from './options/provided-libraries.js'
export { importConfig, importPlugins } from './options/user-modules.js'
export {
  doubtAboutName,
  formatOf,
  FORMATS,
  mattersIn,
  render,
  type Format,
  type Style,
} from './output/documents.js'
export { refuseIfGlobbed, replaceFile } from './output/file.js'
export { drawDependencies } from './report/dependencies.js'
export { distinct } from './report/distinct.js'
export { oneLine, relativeName } from './report/names.js'
export { readSchema } from './schema/schema-file.js'
export { Snapshot } from './watch/snapshot.js'
