import { testFeatures } from '@yref/testing/everywhere'

testFeatures('overlay', new URL('../features', import.meta.url))
