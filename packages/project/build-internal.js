// Adds the second entry to what scripts/build-library.js has built. The fronts are ES modules.
import { writeFileSync } from 'node:fs'
import { build } from 'esbuild'

await build({
  entryPoints: ['src/internal.ts'],
  outdir: 'dist',
  bundle: true,
  format: 'esm',
  target: 'es2023',
  packages: 'external',
  logLevel: 'warning',
})
writeFileSync('dist/internal.d.ts', "export * from './types/internal.js'\n")
