// Node takes a millisecond or more to load an ES module, so the engine is shipped as one.
import { build } from 'esbuild'

for (const platform of ['node', 'browser']) {
  await build({
    entryPoints: ['src/index.ts'],
    outfile: `dist/${platform}.js`,
    bundle: true,
    format: 'esm',
    target: 'es2023',
    packages: 'external',
    external: ['./on-demand.cjs'],
    alias: { '#platform': `./src/platform/${platform}.ts` },
    logLevel: 'warning',
  })
}
await build({ entryPoints: ['src/platform/on-demand.cts'], outfile: 'dist/on-demand.cjs' })
