import { testFeatures } from '@yref/testing/everywhere'

testFeatures('xref', new URL('../features', import.meta.url))
