// The tests that judge the mutants of `npm run mutate`. Mutants are in the sources, so the packages'
// names lead to those.
import { defineConfig } from 'vitest/config'
import { sourceAliases } from './scripts/source-aliases.js'

export default defineConfig({
  resolve: { alias: sourceAliases },
  test: {
    include: ['packages/{core,overlay}/src/**/*.test.ts'],
    // These take seconds each, and would run once for each of a thousand mutants.
    exclude: [
      '**/{*properties,differential,oracles,limits,yaml-test-suite,fast-reader,glob-bash}.test.ts',
    ],
    setupFiles: ['scripts/mutation-setup.js'],
    testTimeout: 60_000,
    isolate: false,
    unstubEnvs: true,
    server: { deps: { external: [/\/dist\//] } },
  },
})
