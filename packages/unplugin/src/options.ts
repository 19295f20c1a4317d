import type { LoaderOptions } from '@yref/core'

/**
 * The options of `createLoader`, and which imports they apply to. There is no `cache`: the bundler
 * decides when a file is loaded again, and every load reads the files as they are.
 */
export interface Options extends Omit<LoaderOptions, 'cache'> {
  /**
   * Added to `reference()`, `xref({ root })`, `io()` and `include()`. A plugin with the name of one
   * of these replaces it, so a dialect's `preset()` can be passed as the options.
   */
  plugins?: LoaderOptions['plugins']
  /** The folder that `!xref` paths start from. The default is the imported file's folder. */
  root?: string
  /** Handle only the YAML files whose absolute path, written with `/`, matches. */
  include?: RegExp | readonly RegExp[]
  /** Leave the YAML files whose path matches to other plugins. It wins over `include`. */
  exclude?: RegExp | readonly RegExp[]
}
