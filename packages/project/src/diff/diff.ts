import {
  createLoader,
  distinctDiagnostics,
  YrefError,
  type Diagnostic,
  type Node,
  type Report,
} from '@yref/core'
import { Comparer } from '../compare/comparer.js'
import type { Target } from '../config/target.js'
import type { Workspace } from '../config/workspace.js'
import { dropEmptyEnd, splitIntoItems } from '../output/documents.js'
import { requireProject } from '../tasks/check.js'
import { inTurn, loadTarget, placeAtEntry, type Progress } from '../tasks/evaluate.js'
import type { Comparison, DiffResult } from './change.js'
import { findCheckout } from './checkout.js'
import { atRevision, changedModules, listOldFaults, oldTargets, warnOfFilters } from './old-side.js'
import { pairByName, pairTwo, selectIfPresent, type Pair } from './pairs.js'
import { Revision } from './revision.js'
import { toChange } from './to-change.js'

/** How to compare. */
export interface DiffOptions {
  /** A git revision, which is then the old side. The work tree is the new one. */
  rev?: string
  /** Hears how many results are done. */
  onProgress?: Progress
}

/**
 * Compares the resolved data of two files or targets. With `rev`, it compares one of them, or with
 * none every target, with what it was at that revision.
 */
export async function diff(
  workspace: Workspace,
  what: readonly (string | Target)[] = [],
  { rev, onProgress }: DiffOptions = {},
): Promise<DiffResult> {
  const [first, second] = what
  if (rev === undefined && first !== undefined && second !== undefined && what.length === 2)
    return compare([await pairTwo(workspace, first, second)], { onProgress })
  if (rev === undefined || second !== undefined || typeof first === 'object')
    throw new YrefError('bad-option', 'diff takes two sides, or --rev and at most one name', {
      help: 'write "yref diff A B", or "yref diff [A] --rev HEAD"',
    })

  const checkout = await findCheckout(workspace)
  const revision = await Revision.open(workspace.fs, checkout, rev)
  try {
    const sparse = await revision.openSparse(checkout)
    const after = await selectIfPresent(sparse ? workspace.with({ fs: sparse }) : workspace, first)
    let before: Target[]
    try {
      before = await oldTargets(workspace, revision, first)
    } catch (error) {
      return { comparisons: [], diagnostics: listOldFaults(rev, error) }
    }
    // If neither side has it, today's error says why.
    if (before.length + after.length === 0) {
      if (first === undefined) await requireProject(workspace, 'compare')
      else after.push(...(await workspace.select(first)))
    }
    const pairs = pairByName(before, after, workspace.cwd)
    const { comparisons, diagnostics } = await compare(
      pairs,
      { rev, onProgress },
      sparse !== undefined,
    )
    if (revision.faults.size > 0)
      return {
        comparisons: [],
        diagnostics: [...revision.faults].map((each) => atRevision(rev, each)),
      }
    const warnings = await changedModules(workspace, revision, before)
    return { comparisons, diagnostics: [...warnings, ...warnOfFilters(revision), ...diagnostics] }
  } finally {
    await revision.close()
  }
}

async function compare(
  pairs: readonly Pair[],
  { rev, onProgress }: DiffOptions,
  isSparse = false,
): Promise<DiffResult> {
  const { diffArrays: search } = await import('diff')
  // JSON has one spelling for each value.
  const [ofYaml, ofJson] = [new Comparer({ search, yaml11: true }), new Comparer({ search })]
  const found: Diagnostic[][] = []
  const load = async (target: Target | undefined, at?: string): Promise<readonly Node[]> => {
    if (!target) return []
    // Only an async load can wait for git.
    const report: Report = await (at === undefined && !isSparse
      ? loadTarget(target)
      : createLoader(target.options).check(target.input))
    const { documents = [], warnings, errors } = report
    const faults = [...warnings, ...errors.map((error) => placeAtEntry(error, target))]
    // The past cannot be mended, so its warnings matter only as the cause of an error.
    if (at === undefined) found.push(faults)
    else if (errors.length > 0) found.push(faults.map((fault) => atRevision(at, fault)))
    if (target.style.split) return splitIntoItems(documents)
    // JSON has a `null` for such a document, and so there it is a change.
    return target.style.format === 'yaml' ? dropEmptyEnd(documents) : documents
  }
  const comparisons = await inTurn(
    pairs,
    async ({ before, after, ...names }): Promise<Comparison> => {
      const [old, fresh] = [await load(before, rev), await load(after)]
      const isStream = old.length > 1 || fresh.length > 1
      const comparer = [before, after].some((side) => side?.style.format === 'yaml')
        ? ofYaml
        : ofJson
      const changes = comparer.compare(old, fresh).map((each) => toChange(each, isStream))
      const state = changes.length > 0 ? 'changed' : 'unchanged'
      return { ...names, state: before && after ? state : after ? 'added' : 'removed', changes }
    },
    onProgress,
  )
  const diagnostics = distinctDiagnostics(found.flat())
  const hasFailed = diagnostics.some(({ severity }) => severity === 'error')
  return { comparisons: hasFailed ? [] : comparisons, diagnostics }
}
