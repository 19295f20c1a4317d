import { createLoader } from '@yref/core'
import { openapi } from '@yref/openapi'

const loader = createLoader({ plugins: [openapi({ refs: 'bundle' })] })
console.log(await loader.load('openapi.yaml'))
