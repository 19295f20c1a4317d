// Loads reference.yaml through the library that the argument names: ours, or the peer.
type Library = typeof import('@yref/reference')

// Both have upstream's function.
const { loadYamlWithReferences } = (await import(process.argv[2] ?? '')) as Library
console.log(JSON.stringify(await loadYamlWithReferences('reference.yaml')))
