// Coverage is of the sources, so here the packages' names lead to those and not to the bundles.
// What a test runs in a built command is not seen, so those tests and the fronts' own code are left out.
import { defineConfig } from 'vitest/config'
import { sourceAliases } from './scripts/source-aliases.js'

export default defineConfig({
  resolve: { alias: sourceAliases },
  test: {
    include: ['packages/*/src/**/*.test.ts'],
    exclude: [
      '**/node_modules/**',
      // These run a built command or a bundler.
      'packages/cli/src/*.test.ts',
      'packages/cli/src/{bins,commands}/*.test.ts',
      'packages/cli/src/output/github.test.ts',
      'packages/language-server/src/protocol/protocol.test.ts',
      'packages/unplugin/**',
      // These need other tools, or public repositories.
      '**/{oracles,corpora,real-trees}.test.ts',
      // These compare two readers on random texts, and reach no line that the others do not.
      '**/differential.test.ts',
    ],
    testNamePattern: /^(?!\w+ command )/,
    testTimeout: 180_000,
    maxWorkers: '100%',
    isolate: false,
    unstubEnvs: true,
    server: { deps: { external: [/\/dist\//] } },
    coverage: {
      enabled: true,
      include: [
        'packages/{core,reference,xref,io,include,overlay,openapi,json-schema,project}/src/**/*.ts',
        'packages/language-server/src/{live,analysis}/*.ts',
      ],
      exclude: ['**/*.test*.ts'],
      reporter: ['text-summary', 'html'],
      thresholds: { lines: 90, branches: 84 },
    },
  },
})
