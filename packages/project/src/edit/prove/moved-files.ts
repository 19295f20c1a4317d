// What a new name, or a lost one, can change besides the data: links, globs, outputs, schemas and targets.
import path from 'node:path'
import { YrefError, type Diagnostic, type FileSystem, type Node, type Report } from '@yref/core'
import type { Difference } from '../../compare/comparer.js'
import { describeTarget, type Target } from '../../config/target.js'
import { ignoreFault, makeWarning } from '../../report/faults.js'
import { groupBy } from '../../report/group-by.js'
import { relativeName } from '../../report/names.js'
import { isInside, realPath } from '../../system/real-path.js'
import type { LoadedTarget } from '../../tasks/entries.js'
import type { EditScope } from '../locate/scope.js'
import type { Rewrite } from '../paths/path-edits.js'
import { isPathUse } from '../paths/used-paths.js'
import type { Preview } from './preview.js'

/** Whether a difference is only the new spelling of a path that the result keeps for another tool. */
export function isKeptPath(
  { path, before, after }: Difference,
  rewrites: readonly Rewrite[],
): boolean {
  const [old, next] = [before, after].map((node) => (node?.kind === 'tagged' ? node.content : node))
  const isUnderTag = before?.kind === 'tagged' || path.some((step) => String(step).startsWith('!'))
  return isUnderTag && isRespelled(old, next, rewrites)
}

/** Whether one scalar is another with its path rewritten. */
export function isRespelled(
  old: Node | undefined,
  now: Node | undefined,
  rewrites: readonly Rewrite[],
): boolean {
  if (!old || now?.kind !== 'scalar') return false
  return rewrites.some(
    ({ holder, next }) =>
      holder.offset === old.offset && holder.source.path === old.source.path && now.text === next,
  )
}

/** Refuses a move after which an entry's links, its output or its schema would be others. */
export async function checkSetup(
  fs: FileSystem,
  preview: Preview,
  { target, report }: LoadedTarget,
): Promise<void> {
  for (const link of report.dependencies.links) {
    const goal = preview.follow(await realPath(fs, link))
    if ((await realPath(preview.fs, preview.follow(link))) === goal) continue
    throw new YrefError('would-change', `the link "${relativeName(link)}" would lead elsewhere`, {
      help: 'a link is never rewritten; make this move by hand',
    })
  }

  const next = await preview.predictTarget(target)
  if (target.outputAt && target.output && next.output !== preview.follow(target.output)) {
    const message = `the output ${relativeName(target.output)} would become ${relativeName(next.output ?? '')}`
    throw new YrefError('would-change', message, { at: target.outputAt })
  }

  const files = (await listSchemaFiles(target))?.map((file) => preview.follow(file))
  if (!files || files.sort().join() === (await listSchemaFiles(next))?.toSorted().join()) return
  throw new YrefError('would-change', `the schema of ${describeTarget(target)} would lose a file`, {
    help: "a schema's references are not rewritten; move its files together",
  })
}

async function listSchemaFiles({ schema }: Target): Promise<readonly string[] | undefined> {
  return (await schema?.().catch(ignoreFault))?.files
}

/** Refuses an edit that would give a target more entries. */
export async function checkProjects(scope: EditScope, preview: Preview): Promise<void> {
  for (const project of await scope.listProjects()) {
    const { targets } = await scope.workspace.makeTargets(project)
    const later = await preview.makeTargets(project.file)
    for (const group of groupBy(targets, ({ name }) => name)) {
      const [{ name, entryAt }] = group
      if (later.filter((each) => each.name === name).length <= group.length) continue
      const cause = preview.moves.length > 0 ? 'move' : 'new file'
      throw new YrefError('would-change', `the ${cause} would add an entry to :${name}`, {
        at: entryAt,
      })
    }
  }
}

/** Refuses an edit that would change what a glob matches. If only the order changes, it gives that fault. */
export function checkGlobs(preview: Preview, before: Report, after: Report): YrefError | undefined {
  const [earlier = [], later = []] = [before, after].map(({ uses }) =>
    uses.filter(isPathUse).filter(({ kind }) => kind === 'glob'),
  )
  let reordered: YrefError | undefined
  for (const [index, { by, source, paths }] of earlier.entries()) {
    const next = later[index]
    if (next?.source.path !== preview.follow(source.path)) break
    const fault = (message: string): YrefError => new YrefError('would-change', message, { at: by })
    const expected = new Set(paths.map((file) => preview.follow(file)))
    const found = new Set(next.paths)
    const left = paths.find((file) => !found.has(preview.follow(file)))
    if (left) throw fault(`"${relativeName(left)}" would no longer be among these files`)
    const joined = next.paths.find((file) => !expected.has(file))
    if (joined) throw fault(`"${relativeName(joined)}" would join these files`)
    if ([...expected].join() !== [...found].join())
      reordered ??= fault('these files would come in another order')
  }
  return reordered
}

/** The search for entries may read the whole folder, but a later build of one entry may not. */
export function warnOfSandbox({ target, report }: LoadedTarget, after: Report): Diagnostic[] {
  const staysHome = ({ entry, dependencies }: Report): boolean =>
    dependencies.files.every((file) => isInside(path.dirname(entry?.path ?? file), file))
  if (report.errors.length > 0 || target.projectFile || !staysHome(report) || staysHome(after))
    return []
  const message = `${relativeName(after.entry?.path ?? target.entry)} now reads files outside its folder`
  return [makeWarning('outside-sandbox', message, { help: 'to build it, add --allow' })]
}
