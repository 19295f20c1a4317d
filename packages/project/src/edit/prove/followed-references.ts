// A reference without a tag, such as `$ref`, stays in the result, and a bundle names things for their files.
// So a move changes such results, and this tells the changes that it must make from any other.
import { listChildren } from '@yref/core'
import type { Diagnostic, Node, Report, ScalarNode, Use } from '@yref/core'
import type { Target } from '../../config/target.js'
import { withRefs } from '../../options/dialects.js'
import { makeWarning } from '../../report/faults.js'
import { isFollowed } from '../../report/uses.js'
import type { LoadedTarget } from '../../tasks/entries.js'
import { loadTarget } from '../../tasks/evaluate.js'
import { identifyPlace } from '../locate/places.js'
import type { Rewrite } from '../paths/path-edits.js'
import { isRespelled } from './moved-files.js'
import type { Preview } from './preview.js'

/** What became of an entry's references in a move. */
export interface ReferenceChanges {
  /** Whether all lead to what they led to, and nothing else differs but their texts and the names made for them. */
  readonly isSame: boolean
  /** One warning for each such name that is another now. */
  readonly renames: readonly Diagnostic[]
}

/** Walks an entry's results before and after a move in step, and the targets of its references too. */
export function compareReferences(
  before: Report,
  after: Report,
  preview: Preview,
  rewrites: readonly Rewrite[],
): ReferenceChanges {
  const oldUses = before.uses.filter(isFollowed)
  const newUses = after.uses.filter(isFollowed)
  const references = new Set(oldUses.flatMap(({ by }) => (by ? identifyPlace(by) : [])))
  const renames: Diagnostic[] = []
  const known = new Map<Node, Node>()

  const isSameScalar = (old: ScalarNode, next: ScalarNode, isKey: boolean): boolean => {
    if (old.text === next.text) return Object.is(old.value, next.value)
    if (!isKey) return references.has(identifyPlace(old)) || isRespelled(old, next, rewrites)
    // A key that no file writes has no style.
    if (old.style || next.style) return false
    const message = `"${old.text}" was named for its file, and becomes "${next.text}"`
    renames.push(makeWarning('renamed', message))
    return true
  }
  const isSameNode = (old: Node, next: Node | undefined, isKey = false): boolean => {
    if (old.kind !== next?.kind || old.tag !== next.tag) return false
    if (old.kind === 'scalar' && next.kind === 'scalar') return isSameScalar(old, next, isKey)
    if (known.get(old) === next) return true
    known.set(old, next)
    const children = listChildren(old)
    const others = listChildren(next)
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
    return old.paths.map((file) => preview.follow(file)).join() === next.paths.join()
  }

  const documents = before.documents ?? []
  const later = after.documents ?? []
  const isSame =
    documents.length === later.length &&
    documents.every((document, index) => isSameNode(document, later[index])) &&
    oldUses.length === newUses.length &&
    oldUses.every((use, index) => isSameUse(use, newUses[index]))
  return { isSame, renames }
}

/** Warns of the names that a move changes in a description that no setting bundles, since a later command's flag may. */
export async function listLaterRenames(
  preview: Preview,
  { target, report }: LoadedTarget,
  rewrites: readonly Rewrite[],
): Promise<readonly Diagnostic[]> {
  const isMoved = report.dependencies.files.some((file) => preview.follow(file) !== file)
  if (!target.isRefsGuessed || !isMoved || !report.uses.some(isFollowed)) return []
  const before = await loadBundled(target)
  const after = await loadBundled(await preview.predictTarget(target))
  return compareReferences(before, after, preview, rewrites).renames
}

/** Loads a target as `--refs bundle` would. */
function loadBundled(target: Target): Promise<Report> {
  const plugins = withRefs(target.options.plugins ?? [], 'bundle')
  return loadTarget({ ...target, options: { ...target.options, plugins } })
}
