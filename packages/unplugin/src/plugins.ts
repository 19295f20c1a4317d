import type { Options } from './options.js'

/** What Vite and Rollup need to know of a plugin's type. */
export interface NamedPlugin {
  /** The plugin's name. */
  name: string
}

/** What esbuild needs to know of a plugin's type. */
export interface EsbuildPlugin extends NamedPlugin {
  /** Called by esbuild. */
  setup(build: object): void | Promise<void>
}

/** What webpack needs to know of a plugin's type. */
export interface WebpackPlugin {
  /** Called by webpack. */
  apply(compiler: object): void
}

/**
 * The plugin factory for each bundler. The results are described by their shape, because the
 * bundlers' own types would not compile in a project that lacks one of them.
 */
export interface Plugins {
  /** Makes the Vite plugin. */
  readonly vite: (options?: Options) => NamedPlugin
  /** Makes the Rollup plugin. */
  readonly rollup: (options?: Options) => NamedPlugin
  /** Makes the esbuild plugin. */
  readonly esbuild: (options?: Options) => EsbuildPlugin
  /** Makes the webpack plugin. */
  readonly webpack: (options?: Options) => WebpackPlugin
}
