// A reference without a tag, such as `$ref`, stays in the result, and a bundle names things for their files.
// So a move changes such results, and this tells the changes that it must make from any other.
import {
  listChildren,
  type Diagnostic,
  type Node,
  type Report,
  type ScalarNode,
  type Use,
} from '@yref/core'
import type { Target } from '../config/target.js'
import { withRefs } from '../options/dialects.js'
import type { LoadedTarget } from '../tasks/entries.js'
import { loadTarget } from '../tasks/evaluate.js'
import { makeWarning } from '../report/faults.js'
import { applyMoves, type Move } from './relocation.js'
import { isFollowed } from '../report/uses.js'
import { identifyPlace } from './places.js'

/** What became of an entry's references in a move. */
export interface ReferenceChanges {
  /** Whether all lead to what they led to, and nothing else differs but their texts and the names made for them. */
  readonly isSame: boolean
  /** One warning for each such name that is another now. */
  readonly renames: readonly Diagnostic[]
}

/**
 * Walks an entry's results before and after a move in step, and the targets of its references too.
 *
 * @param isRespelled - Whether two scalars differ only as a rewritten path must.
 */
export function compareReferences(
  before: Report,
  after: Report,
  moves: readonly Move[],
  isRespelled: (old: ScalarNode, next: ScalarNode) => boolean,
): ReferenceChanges {
  const [oldUses, newUses] = [before.uses.filter(isFollowed), after.uses.filter(isFollowed)]
  const references = new Set(oldUses.flatMap(({ by }) => (by ? identifyPlace(by) : [])))
  const renames: Diagnostic[] = []
  const known = new Map<Node, Node>()

  const isSameScalar = (old: ScalarNode, next: ScalarNode, isKey: boolean): boolean => {
    if (old.text === next.text) return Object.is(old.value, next.value)
    if (!isKey) return references.has(identifyPlace(old)) || isRespelled(old, next)
    // A key that no file writes has no style.
    if (old.style || next.style) return false
    const message = `"${old.text}" was named for its file, and becomes "${next.text}"`
    return renames.push(makeWarning('renamed', message)) > 0
  }
  const isSameNode = (old: Node, next: Node | undefined, isKey = false): boolean => {
    if (old.kind !== next?.kind || old.tag !== next.tag) return false
    if (old.kind === 'scalar' && next.kind === 'scalar') return isSameScalar(old, next, isKey)
    if (known.get(old) === next) return true
    known.set(old, next)
    const [children, others] = [listChildren(old), listChildren(next)]
    return (
      children.length === others.length &&
      children.every((child, at) =>
        isSameNode(child, others[at], old.kind === 'mapping' && at % 2 === 0),
      )
    )
  }
  const isSameUse = (old: Use, next: Use | undefined): boolean => {
    if (old.kind !== next?.kind) return false
    if ('node' in old && 'node' in next) return isSameNode(old.node, next.node)
    if (!('paths' in old && 'paths' in next)) return true
    return old.paths.map((file) => applyMoves(moves, file)).join() === next.paths.join()
  }

  const [documents = [], later = []] = [before.documents, after.documents]
  const isSame =
    documents.length === later.length &&
    documents.every((document, index) => isSameNode(document, later[index])) &&
    oldUses.length === newUses.length &&
    oldUses.every((use, index) => isSameUse(use, newUses[index]))
  return { isSame, renames }
}

/** Whether a move takes a part of a description that no setting bundles. A later command's flag may do so. */
export function mayRenameLater({ target, report }: LoadedTarget, moves: readonly Move[]): boolean {
  return (
    target.isRefsGuessed &&
    report.uses.some(isFollowed) &&
    report.dependencies.files.some((file) => applyMoves(moves, file) !== file)
  )
}

/** Loads a target as `--refs bundle` would. */
export function loadBundled(target: Target): Promise<Report> {
  const plugins = withRefs(target.options.plugins ?? [], 'bundle')
  return loadTarget({ ...target, options: { ...target.options, plugins } })
}
