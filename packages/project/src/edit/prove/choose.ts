// Takes a planner's proposals to the one edit that is made.
import { distinctDiagnostics, YrefError, type Diagnostic } from '@yref/core'
import type { Target } from '../../config/target.js'
import type { Workspace } from '../../config/workspace.js'
import { EditScope } from '../locate/scope.js'
import type { TextEdit } from '../text/splice.js'
import { findBreakage, type Claim, type Goal } from './claim.js'
import { findBrokenJson, guardFiles } from './guards.js'
import { Preview, type CandidateEdit } from './preview.js'
import { prove } from './prove.js'
import { listFileWarnings } from './warnings.js'

/** What a planner gives. */
export interface Plan {
  /** The parts of the edit, such as one for each document. All are made. */
  readonly choices: readonly Choice[]
  readonly claim: Claim
  readonly warnings?: readonly Diagnostic[]
}

/** One part of an edit. It is made in the first of its ways that meets its goals. */
export interface Choice {
  readonly candidates: Iterable<CandidateEdit>
  readonly goals?: readonly Goal[]
  /** The error if none does. The default is why the first did not. */
  readonly refusal?: YrefError
}

/** An edit that does what it claims. */
export interface Proof {
  readonly preview: Preview
  readonly warnings: readonly Diagnostic[]
  /** The files that the proof rests on. */
  readonly inputs: readonly string[]
}

/** Proves that some text edits change no result of some targets, for an editor that makes them itself. */
export async function proveEdits(
  workspace: Workspace,
  targets: readonly Target[],
  edits: readonly TextEdit[],
): Promise<void> {
  await provePlan(new EditScope(workspace, { targets }), {
    choices: [{ candidates: [{ edits }] }],
    claim: {},
  })
}

/** Chooses among a plan's candidates, and proves the edit that they make together. */
export async function provePlan(
  scope: EditScope,
  { choices, claim, warnings = [] }: Plan,
): Promise<Proof> {
  const chosen: Preview[] = []
  for (const choice of choices) chosen.push(await choose(scope, choice))
  const [first, second] = chosen
  const preview = first && !second ? first : await Preview.of(scope.workspace, combine(chosen))
  const proved = await prove(scope, preview, claim)
  const aboutFiles = await listFileWarnings(scope, preview)
  const readers = await scope.findReaders(preview)
  const files = readers.flatMap(({ report }) => report.dependencies.files)
  const origins = preview.newFiles.flatMap(({ from }) => from.map(({ path }) => path))
  return {
    preview,
    warnings: distinctDiagnostics([...scope.warnings, ...warnings, ...proved, ...aboutFiles]),
    inputs: [...new Set([...files, ...origins])],
  }
}

async function choose(
  scope: EditScope,
  { candidates, goals = [], refusal }: Choice,
): Promise<Preview> {
  let firstFault: YrefError | undefined
  for (const candidate of candidates) {
    const preview = await Preview.of(scope.workspace, candidate)
    await guardFiles(scope, preview)
    const fault = findBrokenJson(preview) ?? (await findMiss(preview, goals))
    if (!fault) return preview
    firstFault ??= fault
  }
  throw refusal ?? firstFault ?? new YrefError('not-editable', 'there is no way to write this edit')
}

async function findMiss(preview: Preview, goals: readonly Goal[]): Promise<YrefError | undefined> {
  for (const goal of goals) {
    const after = await preview.load(goal.target)
    const fault = findBreakage(goal.target, after) ?? goal.findFault(after.documents ?? [])
    if (fault) return fault
  }
  return undefined
}

/** Several documents may take a value from one place, which is then edited once. */
function combine(parts: readonly Preview[]): CandidateEdit {
  const edits = parts.flatMap((part) => part.edits)
  const byPlace = new Map(
    edits.map((edit) => [`${edit.offset} ${edit.end} ${edit.source.path}`, edit]),
  )
  return {
    edits: [...byPlace.values()],
    newFiles: parts.flatMap(({ newFiles }) => newFiles),
    moves: parts.flatMap(({ moves }) => moves),
  }
}
