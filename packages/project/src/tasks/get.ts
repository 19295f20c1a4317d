import { childAt, explain, parseDataPath, YrefError, type Node } from '@yref/core'

/** The node at a path, in each document that has it. If none has, the error says what there is. */
export function valuesAt(documents: readonly Node[], path: string): Node[] {
  const keys = parseDataPath(path)
  const found = documents.flatMap(
    (document) =>
      keys.reduce<Node | undefined>((node, key) => node && childAt(node, key), document) ?? [],
  )
  if (found.length > 0) return found
  if (documents[0]) explain(documents[0], keys)
  throw new YrefError('no-document', 'the file has no document')
}
