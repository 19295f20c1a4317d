import { testFeatures } from '@yref/testing/everywhere'

testFeatures('mixed', new URL('../features', import.meta.url))
