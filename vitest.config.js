import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['{packages,conformance,docs}/**/*.test.{ts,js}'],
    typecheck: { enabled: true, tsconfig: 'tsconfig.test-d.json' },
    // Many tests start processes, and CI machines are small.
    testTimeout: 60_000,
    // Packages are tested as built, by Node itself, as users run them.
    server: { deps: { external: [/\/dist\//] } },
  },
})
