import yref from './index.js'

export type { Options } from './options.js'

/** Makes the Vite plugin, which turns an imported YAML file into its data. */
const vite = yref.vite

export default vite
