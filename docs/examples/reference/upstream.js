import { loadYamlWithReferences } from '@yref/reference'

console.log(await loadYamlWithReferences('../hello/app.yaml'))
