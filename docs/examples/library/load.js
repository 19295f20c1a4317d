import { createLoader } from '@yref/core'
import { reference } from '@yref/reference'

const loader = createLoader({ plugins: [reference()] })
console.log(await loader.load('../hello/app.yaml'))
