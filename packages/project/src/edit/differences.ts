import { formatDataPath, toYaml, type DataPath, type Node } from '@yref/core'

/** One place at which two results differ. A side that has nothing there has no node. */
export interface Difference {
  readonly document: number
  readonly path: DataPath
  readonly before: Node | undefined
  readonly after: Node | undefined
}

/** Every place at which two streams differ. The order of keys counts. */
export function differences(before: readonly Node[], after: readonly Node[]): Difference[] {
  const found: Difference[] = []
  const path: (string | number)[] = []
  const compare = (document: number, old: Node | undefined, next: Node | undefined): void => {
    const differ = (): void =>
      void found.push({ document, path: [...path], before: old, after: next })
    if (!old || old.kind !== next?.kind) return differ()
    if (old.kind === 'scalar' && next.kind === 'scalar')
      return Object.is(old.value, next.value) ? undefined : differ()
    const [was, is] = [childrenOf(old), childrenOf(next)]
    const order = [...is.keys()].filter((key) => was.has(key))
    if ([...was.keys()].filter((key) => is.has(key)).some((key, at) => key !== order[at])) differ()
    for (const key of new Set([...was.keys(), ...is.keys()])) {
      path.push(key)
      compare(document, was.get(key), is.get(key))
      path.pop()
    }
  }
  for (let index = 0; index < Math.max(before.length, after.length); index++)
    compare(index, before[index], after[index])
  return found
}

/** A difference's place, for a message. */
export function placeOf({ document, path }: Difference): string {
  const name = path.length > 0 ? formatDataPath(path) : 'the top'
  return document > 0 ? `${name} of document ${document + 1}` : name
}

function childrenOf(node: Node): Map<string | number, Node> {
  if (node.kind === 'sequence') return new Map(node.items.entries())
  if (node.kind === 'tagged') return new Map([[node.tag, node.content]])
  const children = new Map<string, Node>()
  for (const { key, value } of node.kind === 'mapping' ? node.entries : []) {
    let name = key.kind === 'scalar' ? String(key.value) : toYaml(key).trimEnd()
    // `1` and `"1"` are two keys.
    while (children.has(name)) name += "'"
    children.set(name, value)
  }
  return children
}
