import { createLoader } from '@yref/core'
import { fastReader } from '@yref/fast-reader'

const loader = createLoader({ reader: fastReader })
console.log(loader.loadSync({ text: 'ports: [80, 443]' }))
