// Follows a path that the user gave into a result.
import { bindSelectors, childAt, explain, parseSelectorPath, YrefError } from '@yref/core'
import type { DataPath, Node, Report, SelectorPath } from '@yref/core'
import type { Target } from '../../config/target.js'

/** How far a path leads in one document. */
export interface Reach {
  /** Which document, from 0. */
  readonly document: number
  readonly root: Node
  /** The path, with indexes for its selectors. */
  readonly path: DataPath
  /** How many of its steps exist. */
  readonly depth: number
  /** The node that those lead to, and the one that holds it. */
  readonly node: Node
  readonly parent: Node | undefined
}

/** A path as a program gave it. */
export function readPath(path: string | DataPath): SelectorPath {
  return typeof path === 'string' ? parseSelectorPath(path) : path
}

/** The file of an entry as a program gave it. */
export function nameFile(entry: string | Target): string {
  return typeof entry === 'string' ? entry : entry.entry
}

/** Follows a path in each document in which its selectors match. */
export function followInDocuments(documents: readonly Node[], steps: SelectorPath): Reach[] {
  const reaches = bindSelectors(documents, steps).flatMap(({ document, path }): Reach[] => {
    const root = documents[document]
    if (!root) return []
    let reach: Reach = { document, root, path, depth: 0, node: root, parent: undefined }
    for (const step of path) {
      const node = childAt(reach.node, step)
      if (!node) break
      reach = { ...reach, depth: reach.depth + 1, node, parent: reach.node }
    }
    return [reach]
  })
  if (reaches.length === 0) throw new YrefError('no-document', 'the file has no document')
  return reaches
}

/** The same, for the documents that have all of the path. At least one must. */
export function requireInDocuments(
  { documents = [] }: Report,
  steps: SelectorPath,
): [Reach, ...Reach[]] {
  const all = followInDocuments(documents, steps)
  const [first, ...others] = all.filter(({ path, depth }) => depth === path.length)
  return first ? [first, ...others] : refuseMissing(all)
}

/** Throws the error for a path that does not exist, which says what there is. */
export function refuseMissing(reaches: readonly Reach[]): never {
  const [deepest] = reaches.toSorted((a, b) => b.depth - a.depth)
  if (deepest) explain(deepest.root, deepest.path)
  throw new YrefError('path-not-found', 'there is nothing to edit at this path', {
    at: deepest?.node,
  })
}
