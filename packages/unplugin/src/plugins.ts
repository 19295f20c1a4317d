import type { Options } from './options.js'

/**
 * The plugin factory for each bundler. The results are described by their shape, because the
 * bundlers' own types would not compile in a project that lacks one of them.
 */
export interface Plugins {
  /** Makes the Vite plugin. */
  readonly vite: (options?: Options) => { name: string }
  /** Makes the Rollup plugin. */
  readonly rollup: (options?: Options) => { name: string }
  /** Makes the esbuild plugin. */
  readonly esbuild: (options?: Options) => {
    name: string
    setup(build: object): void | Promise<void>
  }
  /** Makes the webpack plugin. */
  readonly webpack: (options?: Options) => { apply(compiler: object): void }
}
