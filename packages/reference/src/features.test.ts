import { testFeatures } from '@yref/testing/everywhere'

testFeatures('reference', new URL('../features', import.meta.url))
