/**
 * Import a YAML file, with everything that it includes, in Vite, Rollup, esbuild and webpack.
 *
 * @example
 * ```js
 * // vite.config.js
 * import yref from '@yref/unplugin'
 *
 * export default { plugins: [yref.vite()] }
 * ```
 *
 * @packageDocumentation
 */

import { YrefError } from '@yref/core'
import { createUnplugin } from 'unplugin'
import { esbuildSetup } from './bundlers/esbuild.js'
import { rollupHooks } from './bundlers/rollup.js'
import { viteHooks } from './bundlers/vite.js'
import { webpackSetup } from './bundlers/webpack.js'
import { createCompiler } from './compile/compiler.js'
import type { Options } from './options.js'
import type { Plugins } from './plugins.js'

export type { Options }
export type * from './plugins.js'

/** The plugin for every bundler: `yref.vite()`, `yref.rollup()`, `yref.esbuild()`, `yref.webpack()`. */
const yref: Plugins = createUnplugin<Options | undefined, false>((options = {}, { framework }) => {
  const name = 'yref'
  const compiler = createCompiler(options)
  // Unplugin's common hooks can watch only files, so each bundler is given hooks of its own.
  switch (framework) {
    case 'vite':
      return { name, vite: viteHooks(compiler) }
    case 'rollup':
      return { name, rollup: rollupHooks(compiler) }
    case 'esbuild':
      return { name, esbuild: { setup: esbuildSetup(compiler) } }
    case 'webpack':
      return { name, webpack: webpackSetup(compiler) }
    default:
      throw new YrefError('bad-option', `@yref/unplugin does not support ${framework}`, {
        help: 'use vite, rollup, esbuild or webpack',
      })
  }
})

export default yref
