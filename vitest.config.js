import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['{packages,conformance,docs}/**/*.test.{ts,js}'],
    typecheck: { enabled: true, tsconfig: 'tsconfig.test-d.json' },
    // Many tests start processes, and CI machines are small.
    testTimeout: 60_000,
    // The default leaves a core idle, which is half of such a machine.
    maxWorkers: '100%',
    // Files share a worker, and so the code that it has compiled. A test must undo what it changes.
    isolate: false,
    unstubEnvs: true,
    // No test uses the network, and reading extra certificates doubles the start of each process.
    env: { NODE_EXTRA_CA_CERTS: '' },
    // Packages are tested as built, by Node itself, as users run them.
    server: { deps: { external: [/\/dist\//] } },
  },
})
