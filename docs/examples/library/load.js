import { createLoader } from '@yref/core'
import { include } from '@yref/include'

const loader = createLoader({ plugins: [include()] })
console.log(await loader.load('../hello/app.yaml'))
