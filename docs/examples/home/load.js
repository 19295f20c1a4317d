import { createLoader } from '@yref/core'
import { preset } from '@yref/include'

console.log(await createLoader(preset()).load('configuration.yaml'))
