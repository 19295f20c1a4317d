// Stryker overwrites `testNamePattern`, so the tests that must not judge mutants are skipped here.
import { beforeEach } from 'vitest'

const SKIPPED_SUITES = [
  // The command runs the bundles, which hold no mutant.
  /^command$/,
  // One of the four ways to call the library is enough.
  /^library \((?!sync, yaml)/,
  // A property test, which takes longer than all the other tests of its package.
  /^against a plain deep merge/,
]

beforeEach(({ task, skip }) => {
  for (let { suite } = task; suite; suite = suite.suite) {
    if (SKIPPED_SUITES.some((pattern) => pattern.test(suite.name))) skip()
  }
})
