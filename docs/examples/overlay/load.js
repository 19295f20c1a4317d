import { createLoader } from '@yref/core'
import { overlay } from '@yref/overlay'

const loader = createLoader({ plugins: [overlay({ vars: { name: 'api' }, env: ['APP_*'] })] })
console.log(await loader.load('templates/service.yaml'))
