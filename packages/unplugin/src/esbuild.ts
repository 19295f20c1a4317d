import yref from './index.js'

export type { Options } from './options.js'

/** Makes the esbuild plugin, which turns an imported YAML file into its data. */
const esbuild = yref.esbuild

export default esbuild
