import { testFeatures } from '@yref/testing/everywhere'

testFeatures('io', new URL('../features', import.meta.url))
