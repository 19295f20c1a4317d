import type { LoaderOptions, Value } from '@yref/core'

/**
 * The options of `createLoader`, and which imports they apply to. There is no `cache`: the bundler
 * decides when a file is loaded again, and every load reads the files as they are.
 */
export interface Options extends Omit<LoaderOptions, 'cache'> {
  /**
   * Added to `reference()`, `xref({ root })`, `io()`, `include()` and `overlay()`. A plugin with the name of one
   * of these replaces it, so a dialect's `preset()` can be passed as the options.
   */
  plugins?: LoaderOptions['plugins']
  /** The folder that `!xref` paths start from. The default is the imported file's folder. */
  root?: string
  /** What to do with `$ref`. By default it is ordinary data. */
  refs?: 'bundle' | 'inline' | 'check'
  /** Variables for `!format`. */
  vars?: Readonly<Record<string, Value>>
  /** The environment variables that `!env` and `!format` may read, such as `PORT` or `APP_*`. */
  env?: readonly string[]
  /**
   * Take settings from the top of a project file: from this one, or with `true` from the one above
   * each imported file, which is then not trusted. The other options win over it.
   */
  project?: string | boolean
  /** Handle only the YAML files whose absolute path, written with `/`, matches. */
  include?: RegExp | readonly RegExp[]
  /** Leave the YAML files whose path matches to other plugins. It wins over `include`. */
  exclude?: RegExp | readonly RegExp[]
}
