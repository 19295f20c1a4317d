import yref from '@yref/unplugin/esbuild'
import { build } from 'esbuild'

await build({
  entryPoints: ['main.js'],
  outfile: 'dist/main.js',
  bundle: true,
  plugins: [yref()],
})
