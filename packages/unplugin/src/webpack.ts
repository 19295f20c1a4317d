import yref from './index.js'

export type { Options } from './options.js'

/** Makes the webpack plugin, which turns an imported YAML file into its data. */
const webpack = yref.webpack

export default webpack
