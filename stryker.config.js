export default {
  mutate: ['packages/core/src/resolve/*.ts', 'packages/overlay/src/merge/*.ts', '!**/*.test.ts'],
  testRunner: 'vitest',
  // Every test reaches the sources through an index, so looking for related tests only costs time.
  vitest: { configFile: 'vitest.mutation.config.js', related: false },
  // Stryker works on a copy of the repository, which needs none of these.
  ignorePatterns: [
    '/.stryker',
    '/.ci',
    '/coverage',
    '/docs/api',
    '/editors',
    '/site',
    '/website',
    '.turbo',
  ],
  // Some tests load a file as they are collected. Without this, a mutant that such a load
  // reaches runs every test.
  ignoreStatic: true,
  disableTypeChecks: false,
  tempDirName: '.stryker/tmp',
  incrementalFile: '.stryker/incremental.json',
  reporters: ['progress', 'clear-text', 'html', 'json'],
  clearTextReporter: { reportTests: false, logTests: false },
  htmlReporter: { fileName: '.stryker/report.html' },
  jsonReporter: { fileName: '.stryker/report.json' },
}
