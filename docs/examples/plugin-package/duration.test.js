import { describeFeatures } from '@yref/conformance'
import duration from './index.js'

describeFeatures(new URL('features', import.meta.url), { plugins: [duration()] })
