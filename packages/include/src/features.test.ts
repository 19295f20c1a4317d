import { testFeatures } from '@yref/testing/everywhere'

testFeatures('include', new URL('../features', import.meta.url))
