/**
 * Runs Gherkin feature files against a yref plugin, under vitest.
 *
 * @example
 * ```js
 * import { describeFeatures } from '@yref/conformance'
 * import duration from './index.js'
 *
 * describeFeatures(new URL('features', import.meta.url), { plugins: [duration()] })
 * ```
 *
 * @packageDocumentation
 */

export { describeFeatures, type FeatureOptions } from './describe-features.js'
