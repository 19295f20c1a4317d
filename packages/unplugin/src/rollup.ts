import yref from './index.js'

export type { Options } from './options.js'

/** Makes the Rollup plugin, which turns an imported YAML file into its data. */
const rollup = yref.rollup

export default rollup
