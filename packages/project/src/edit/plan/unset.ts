import { findNode, formatDataPath, formatSelectorPath, YrefError } from '@yref/core'
import type { DataPath, Node, SourceSlot } from '@yref/core'
import { findDifferences } from '../../compare/comparer.js'
import type { Target } from '../../config/target.js'
import type { Workspace } from '../../config/workspace.js'
import type { LoadedTarget } from '../../tasks/entries.js'
import { LayerFinder } from '../locate/layers.js'
import { nameFile, readPath, requireInDocuments, type Reach } from '../locate/reach.js'
import type { EditScope } from '../locate/scope.js'
import { findKey, listEntrySlots, madeError } from '../locate/slots.js'
import type { Plan } from '../prove/choose.js'
import { runEdit, type EditResult } from '../run-edit.js'
import { proposeRemovals } from '../text/remove.js'
import type { TextEdit } from '../text/splice.js'
import { proposeInLayers } from './layer-edits.js'
import { planValueEdits, type UnsetOptions, type ValueEdit } from './value-edit.js'

/**
 * Removes the key or the item at a path, with its comments. If a weaker layer would then show, it writes
 * what removes that too. It throws, and changes nothing, if anything else would change.
 */
export async function unset(
  workspace: Workspace,
  entry: string | Target,
  dataPath: string | DataPath,
  options: UnsetOptions = {},
): Promise<EditResult> {
  const steps = readPath(dataPath)
  const plan = async (scope: EditScope): Promise<Plan> => {
    const own = await scope.loadEntry(entry)
    const edits = requireInDocuments(own.report, steps).map((reach) => describeEdit(own, reach))
    const name = formatSelectorPath(steps)
    return planValueEdits(scope, { ...options, verb: 'unset', name, own, edits })
  }
  return runEdit(workspace, { ...options, near: nameFile(entry), plan })
}

function describeEdit(own: LoadedTarget, reach: Reach): ValueEdit {
  const { path, node, parent } = reach
  if (!parent)
    throw new YrefError(
      'not-editable',
      'unset removes a key or an item, and not a whole document',
      { at: node },
    )
  const above = path.slice(0, -1)
  const isMet = (document: Node): boolean => {
    const now = findNode(document, above)
    if (parent.kind !== 'sequence') return now?.kind === 'mapping' && !findNode(document, path)
    const others = parent.items.toSpliced(Number(path.at(-1)), 1)
    return now?.kind === 'sequence' && findDifferences(others, now.items).length === 0
  }
  const at = findKey(reach) ?? node
  const name = formatDataPath(path)
  const slots = parent.kind === 'tagged' ? [] : listEntrySlots(at, own.report.uses)
  return {
    action: 'remove',
    reach,
    extent: parent.kind === 'sequence' ? above : path,
    at,
    inPlace: slots.length > 0 ? proposeInPlace(own, reach, slots) : madeError(name, node),
    isMet,
    miss: explainReturn(name, at, slots[0]),
  }
}

/** Takes its text out or else, in the layer that has that text, writes what removes it. */
function* proposeInPlace(
  own: LoadedTarget,
  reach: Reach,
  slots: readonly SourceSlot[],
): Generator<readonly TextEdit[]> {
  for (const slot of slots) yield* proposeRemovals(slot)
  const around = new Set<SourceSlot | undefined>(slots)
  for (const slot of around) around.add(slot?.parent)
  const layers = new LayerFinder(own)
    .listOnPath(reach)
    .filter(({ slot }) => slot && around.has(slot))
  yield* proposeInLayers(layers, { action: 'remove', reach }, new Set())
}

function explainReturn(name: string, at: Node, slot: SourceSlot | undefined): YrefError {
  const mergeKey = slot?.parent?.children.find(
    ({ key }) => key?.kind === 'scalar' && key.text === '<<',
  )?.key
  if (mergeKey)
    return new YrefError('not-editable', `the merge key << would bring ${name} back`, {
      at: mergeKey,
      help: 'YAML has no way to leave a merged key out; write out the others, or remove it where they come from',
    })
  return new YrefError('not-editable', `${name} would still be there without this text`, {
    at,
    help: 'another layer or a tag has a say in it; remove it there too, or add --here',
  })
}
