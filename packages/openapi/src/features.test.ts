import { testFeatures } from '@yref/testing/everywhere'

testFeatures('openapi', new URL('../features', import.meta.url))
