/**
 * Runs Gherkin feature files against a yref plugin, under vitest.
 *
 * @packageDocumentation
 */

export { describeFeatures, type FeatureOptions } from './describe-features.js'
