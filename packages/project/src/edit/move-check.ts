import path from 'node:path'
import {
  YrefError,
  type Diagnostic,
  type Node,
  type PathUse,
  type Report,
  type ScalarNode,
} from '@yref/core'
import { describePlace, findDifferences, type Difference } from '../compare/comparer.js'
import { describeTarget, type Target } from '../config/target.js'
import { isInside, realPath } from '../disk/real-path.js'
import { makeWarning, toWarning, unpackFaults } from '../report/faults.js'
import { relativeName } from '../report/names.js'
import type { LoadedTarget } from '../tasks/entries.js'
import { loadTarget } from '../tasks/evaluate.js'
import { wouldBreak, type EditedWorkspace } from './affected.js'
import type { Rewrite } from './path-edits.js'
import type { PathRewriter } from './path-rewriter.js'
import { applyMoves } from './relocation.js'
import { isPathUse, type UsedPaths } from './used-paths.js'
import { isFollowed } from '../report/uses.js'
import {
  compareReferences,
  loadBundled,
  mayRenameLater,
  type ReferenceChanges,
} from './followed-references.js'

/** Refuses a move that would change an entry's result, and gives what the user should know of it. */
export async function checkEntry(
  rewriter: PathRewriter,
  preview: EditedWorkspace,
  { target, report }: LoadedTarget,
  { computed, rewrites }: UsedPaths,
  mayReorder: boolean,
): Promise<Diagnostic[]> {
  await refuseLinks(rewriter, preview, report)
  const next = await preview.predictTarget(target)
  await checkTarget(rewriter, target, next)
  const after = await loadTarget(next)
  const difference = findDifferences(report.documents ?? [], after.documents ?? []).find(
    (each) => !isKeptPath(each, rewrites),
  )
  const error = after.errors.length > report.errors.length ? after.errors[0] : undefined
  const compare = (old: Report, now: Report): ReferenceChanges =>
    compareReferences(old, now, rewriter.moves, (a, b) => isRewritten(a, b, rewrites))
  const { isSame, renames } = report.uses.some(isFollowed)
    ? compare(report, after)
    : { isSame: !difference, renames: [] }
  if (!error && (isSame || !report.documents)) {
    const named = mayRenameLater({ target, report }, rewriter.moves)
      ? compare(await loadBundled(target), await loadBundled(next)).renames
      : renames
    return [...named, ...listMoveWarnings(target, report, after)]
  }

  const [culprit] = computed
  if (culprit)
    throw new YrefError(
      'computed-path',
      'this tag works out its path, which would no longer hold',
      {
        at: culprit.by,
        help: 'write the path out, or make this move by hand',
      },
    )
  const reordered = checkGlobs(rewriter, report, after)
  if (reordered && mayReorder && !error) return [toWarning(reordered)]
  if (reordered) throw reordered
  if (error) throw wouldBreak(target, error)
  const where = difference ? ` at ${describePlace(difference)}` : ''
  throw new YrefError('would-change', `the move would change ${describeTarget(target)}${where}`, {
    at: difference?.before,
  })
}

/** Whether a difference is only the new spelling of a path that the result keeps for another tool. */
function isKeptPath(
  { path: steps, before, after }: Difference,
  rewrites: readonly Rewrite[],
): boolean {
  const [old, now] = [before, after].map((node) => (node?.kind === 'tagged' ? node.content : node))
  const isUnderTag = before?.kind === 'tagged' || steps.some((step) => String(step).startsWith('!'))
  return isUnderTag && now?.kind === 'scalar' && isRewritten(old, now, rewrites)
}

function isRewritten(
  old: Node | undefined,
  now: ScalarNode,
  rewrites: readonly Rewrite[],
): boolean {
  return rewrites.some(
    ({ holder, next }) =>
      holder.offset === old?.offset && holder.source.path === old.source.path && now.text === next,
  )
}

/** Refuses an edit that would give a project more targets. */
export async function checkProject(
  preview: EditedWorkspace,
  projectFile: string,
  targets: readonly Target[],
  edit = 'move',
): Promise<void> {
  const countEntries = (all: readonly Target[], name?: string): number =>
    all.filter((each) => each.name === name).length
  const next = await preview.makeTargets(projectFile)
  for (const [name, { entryAt }] of new Map(targets.map((each) => [each.name, each])))
    if (countEntries(next, name) > countEntries(targets, name))
      throw new YrefError('would-change', `the ${edit} would add an entry to :${name}`, {
        at: entryAt,
      })
}

async function checkTarget({ moves }: PathRewriter, target: Target, next: Target): Promise<void> {
  if (target.outputAt && target.output && next.output !== applyMoves(moves, target.output)) {
    const message = `the output ${relativeName(target.output)} would become ${relativeName(next.output ?? '')}`
    throw new YrefError('would-change', message, { at: target.outputAt })
  }
  const files = await schemaFiles(target)
  const after = files && (await schemaFiles(next))
  if (
    files &&
    files
      .map((file) => applyMoves(moves, file))
      .sort()
      .join() !== after?.toSorted().join()
  )
    throw new YrefError(
      'would-change',
      `the schema of ${describeTarget(target)} would lose a file`,
      {
        help: 'a $ref is not rewritten; move the files of a schema together',
      },
    )
}

async function schemaFiles({ schema }: Target): Promise<readonly string[] | undefined> {
  try {
    return (await schema?.())?.files
  } catch (error) {
    return void unpackFaults(error)
  }
}

async function refuseLinks(
  { fs, moves }: PathRewriter,
  preview: EditedWorkspace,
  report: Report,
): Promise<void> {
  for (const link of report.dependencies.links)
    if (
      (await realPath(preview.fs, applyMoves(moves, link))) !==
      applyMoves(moves, await realPath(fs, link))
    )
      throw new YrefError('would-change', `the link "${relativeName(link)}" would lead elsewhere`, {
        help: 'a link is never rewritten; make this move by hand',
      })
}

/** Refuses a move that would change what a glob matches. If only the order changes, it gives that fault. */
function checkGlobs({ moves }: PathRewriter, before: Report, after: Report): YrefError | undefined {
  let reordered: YrefError | undefined
  const listGlobs = ({ uses }: Report): PathUse[] =>
    uses.filter(isPathUse).filter(({ kind }) => kind === 'glob')
  const later = listGlobs(after)
  for (const [index, { by, source, paths }] of listGlobs(before).entries()) {
    const next = later[index]
    if (next?.source.path !== applyMoves(moves, source.path)) break
    const [was, is] = [new Set(paths.map((file) => applyMoves(moves, file))), new Set(next.paths)]
    const fault = (message: string): YrefError => new YrefError('would-change', message, { at: by })
    const left = paths.find((file) => !is.has(applyMoves(moves, file)))
    if (left) throw fault(`"${relativeName(left)}" would no longer be among these files`)
    const joined = next.paths.find((file) => !was.has(file))
    if (joined) throw fault(`"${relativeName(joined)}" would join these files`)
    if ([...was].join() !== [...is].join())
      reordered ??= fault('these files would come in another order')
  }
  return reordered
}

function listMoveWarnings(target: Target, before: Report, after: Report): Diagnostic[] {
  if (before.errors.length > 0) return []
  // The search for entries may read the whole folder, but a later build of one entry may not.
  const staysHome = ({ entry, dependencies }: Report): boolean =>
    dependencies.files.every((file) => isInside(path.dirname(entry?.path ?? file), file))
  if (target.projectFile || !staysHome(before) || staysHome(after)) return []
  const message = `${relativeName(after.entry?.path ?? target.entry)} now reads files outside its folder`
  return [makeWarning('outside-sandbox', message, { help: 'to build it, add --allow' })]
}
