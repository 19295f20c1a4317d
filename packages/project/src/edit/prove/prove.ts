// The one proof: every reader of a changed file is resolved again, and compared with what it was.
import { YrefError, type Diagnostic, type Report } from '@yref/core'
import { findDifferences, type Difference } from '../../compare/comparer.js'
import { toWarning } from '../../report/faults.js'
import { isFollowed } from '../../report/uses.js'
import type { LoadedTarget } from '../../tasks/entries.js'
import type { EditScope } from '../locate/scope.js'
import { isBlockScalar, stripTag } from '../text/house-style.js'
import { findBreakage, wouldChange, type Claim, type Effect } from './claim.js'
import { compareReferences, listLaterRenames } from './followed-references.js'
import { checkGlobs, checkProjects, checkSetup, isKeptPath, warnOfSandbox } from './moved-files.js'
import type { Preview } from './preview.js'

/** Stands for all that may differ in an entry which has no result to compare. */
const UNKNOWN: Difference = {
  document: 0,
  path: [],
  named: [],
  before: undefined,
  after: undefined,
}

/** Refuses an edit that does more than it claims, and gives what the user should know of it. */
export async function prove(
  scope: EditScope,
  preview: Preview,
  claim: Claim,
): Promise<Diagnostic[]> {
  const warnings: Diagnostic[] = []
  const effects: Effect[] = []
  for (const reader of await scope.findReaders(preview)) {
    if (preview.moves.length > 0) await checkSetup(scope.workspace.fs, preview, reader)
    const after = await preview.load(reader.target)
    if (claim.review) effects.push(...listEffects(preview, reader, after))
    else warnings.push(...(await proveSame(preview, reader, after, claim)))
  }
  const fault = claim.review?.(effects)
  if (fault) throw fault
  if (preview.changesNames) await checkProjects(scope, preview)
  return warnings
}

function listEffects(preview: Preview, reader: LoadedTarget, after: Report): Effect[] {
  const { target, report } = reader
  const breakage = findBreakage(target, after, report)
  if (breakage) throw breakage
  if (!report.documents || !after.documents) return [{ reader, difference: UNKNOWN }]
  const differences = findDifferences(report.documents, after.documents)
  const spill = differences.find((each) => isSpill(preview, each))
  if (spill)
    throw new YrefError('would-change', 'the new text would change this value too', {
      at: spill.before,
    })
  return differences.map((difference) => ({ reader, difference }))
}

/** Whether a block scalar has taken in, or lost, text that an edit wrote after it. No claim covers that. */
function isSpill({ edits }: Preview, { before, after }: Difference): boolean {
  const content = before && stripTag(before)
  if (!before || content?.kind !== 'scalar' || !content.style || !isBlockScalar(content))
    return false
  const isSameText = before.source.path === after?.source.path && before.offset === after.offset
  const edit = edits.find(({ source }) => source.path === before.source.path)
  return isSameText && edit !== undefined && edit.offset > before.offset
}

async function proveSame(
  preview: Preview,
  reader: LoadedTarget,
  after: Report,
  { rewrites = [], computed, mayReorder }: Claim,
): Promise<Diagnostic[]> {
  const { target, report } = reader
  const breakage = findBreakage(target, after, report)
  const differences = findDifferences(report.documents ?? [], after.documents ?? [])
  const difference = differences.find((each) => !isKeptPath(each, rewrites))
  const { isSame, renames } =
    preview.moves.length > 0 && report.uses.some(isFollowed)
      ? compareReferences(report, after, preview, rewrites)
      : { isSame: !difference, renames: [] }
  if (!breakage && (isSame || !report.documents))
    return [
      ...renames,
      ...(await listLaterRenames(preview, reader, rewrites)),
      ...warnOfSandbox(reader, after),
    ]

  const culprit = computed?.get(reader)
  if (culprit)
    throw new YrefError(
      'computed-path',
      'this tag works out its path, which would no longer hold',
      {
        at: culprit.by,
        help: 'write the path out, or make this move by hand',
      },
    )
  const reordered = checkGlobs(preview, report, after)
  if (reordered && mayReorder && !breakage) return [toWarning(reordered)]
  throw reordered ?? breakage ?? wouldChange({ reader, difference: difference ?? UNKNOWN })
}
