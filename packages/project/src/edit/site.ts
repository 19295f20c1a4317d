import {
  bindSelectors,
  explain,
  findNode,
  YrefError,
  type DataPath,
  type Node,
  type Place,
  type Report,
  type SelectorPath,
} from '@yref/core'
import type { NewValue } from './new-value.js'
import type { TextEdit } from './splice.js'

/** One way to write an edit. */
export type Way = readonly TextEdit[]

/** Where one document is to be edited. */
export interface Site {
  readonly document: number
  readonly root: Node
  /** The path that was asked for, with indexes for its selectors. */
  readonly path: DataPath
  /** The path beneath which the result may change. */
  readonly scope: DataPath
  /** The old value, or the collection that gets a new one. */
  readonly at: Place
  /** The new value. With none, the old one is to go. */
  readonly value?: NewValue
  /** Whether the value is to be a new item of the list at the path. */
  readonly isNewItem?: boolean
  /** The ways to edit it where it is written, the best first. It throws if no file spells it. */
  readonly listWays: () => Way[]
  /** Whether a result is what was asked for. */
  readonly isMet: (after: Report) => boolean
}

/** How far a path leads in one document. */
export interface Reach extends Pick<Site, 'document' | 'root' | 'path'> {
  /** How many of its steps exist. */
  readonly depth: number
  /** The node that those lead to. */
  readonly node: Node
}

/** Follows a path in each document in which its selectors match. */
export function followInDocuments({ documents = [] }: Report, steps: SelectorPath): Reach[] {
  const reaches = bindSelectors(documents, steps).flatMap(({ document, path }) => {
    const root = documents[document]
    if (!root) return []
    let depth = path.length
    while (!findNode(root, path.slice(0, depth))) depth--
    return { document, root, path, depth, node: findNode(root, path.slice(0, depth)) ?? root }
  })
  if (reaches.length === 0) throw new YrefError('no-document', 'the file has no document')
  return reaches
}

/** Throws the error for a path that does not exist, which says what there is. */
export function refuseMissing(reaches: readonly Reach[]): never {
  const [deepest] = reaches.toSorted((a, b) => b.depth - a.depth)
  if (deepest) explain(deepest.root, deepest.path)
  throw new YrefError('path-not-found', 'there is nothing to edit at this path', {
    at: deepest?.node,
  })
}

/** The node at a path in one document of a result. */
export function findInResult(
  { documents }: Report,
  document: number,
  path: DataPath,
): Node | undefined {
  const root = documents?.[document]
  return root && findNode(root, path)
}

/** The error for a value in a secret file, which has no place so that it shows no line. */
export function secretError(name: string): YrefError {
  return new YrefError('not-editable', `${name} is a secret`, { help: 'edit its file by hand' })
}

/** The error for a value that no file spells. */
export function madeError(name: string, at: Node): YrefError {
  return new YrefError('not-editable', `${name} is made by a tag, and no file spells it`, {
    at,
    help: '"yref explain" tells what it is made from; to override it in a layer, add --here',
  })
}
