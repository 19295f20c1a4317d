import { fileURLToPath } from 'node:url'
import type { Compiler as Webpack } from 'webpack'
import type { Compiler } from '../compile/compiler.js'
import { ASSET_QUERY, ASSET_TYPE } from '../compile/selection.js'

/** Adds the rule for YAML files to a webpack compiler. */
export function webpackSetup({ select, compile }: Compiler): (webpack: Webpack) => void {
  const loader = fileURLToPath(new URL('webpack-loader.js', import.meta.url))
  return (webpack) => {
    // A rule with a condition that this webpack does not know is an error.
    const knowsWith = Number(webpack.webpack.version.split('.')[1]) >= 92
    const assets = (knowsWith ? ['with', 'assert'] : []).map((key) => ({
      [key]: { type: ASSET_TYPE },
    }))
    webpack.options.module.rules.unshift({
      resource: (path) => select(path) !== undefined,
      resourceQuery: { not: [ASSET_QUERY] },
      // `new URL('./app.yaml', import.meta.url)` asks for the file itself.
      dependency: { not: ['url'] },
      oneOf: [...assets, { type: 'javascript/auto', use: [{ loader, options: { compile } }] }],
    })
  }
}
