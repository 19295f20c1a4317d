import { identifyValue, type Node } from '@yref/core'

/** What tells a key from the others of its mapping. In YAML, `1.1` and `1.10` are one key. */
export function identifyKey(key: Node): unknown {
  return key.kind === 'scalar' ? key.value : `\0${identifyValue(key)}`
}
