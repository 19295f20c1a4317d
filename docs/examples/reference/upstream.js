import { loadYamlWithReferences } from '@yref/reference'

console.log(await loadYamlWithReferences('shop.yaml'))
