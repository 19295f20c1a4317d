import { defineTag, listChildren, OMIT, YrefError } from '@yref/core'
import type { Handler, Delivery, PathUse, Result, Source, SourceNode, Tag, Task } from '@yref/core'
import type { Target } from '../../config/target.js'
import type { Workspace } from '../../config/workspace.js'
import { isYamlName } from '../../disk/yaml-files.js'
import type { LoadedTarget } from '../../tasks/entries.js'
import { loadTarget } from '../../tasks/evaluate.js'
import { listSources } from '../locate/scope.js'
import type { Rewrite } from './path-edits.js'
import type { PathRewriter } from './path-rewriter.js'
import { listMovedFiles } from '../locate/moves.js'
import { isPathUse, rewriteUsedPaths } from './used-paths.js'
import { identifyPlace } from '../locate/places.js'

/**
 * The paths that no entry follows today: those under a tag that drops them, in a branch that is not taken, beside
 * the one anchor that is taken from a file, or in a moved file that nothing uses. Each such file is
 * loaded again to find them.
 */
export async function findUnfollowedPaths(
  workspace: Workspace,
  rewriter: PathRewriter,
  entries: readonly LoadedTarget[],
): Promise<Rewrite[]> {
  const uses = entries.flatMap(({ report }) => report.uses)
  const followed = new Set(uses.flatMap(({ by }) => (by ? identifyPlace(by) : [])))
  const holdsIdleTag = (node: SourceNode): boolean =>
    (node.kind === 'tagged' && !followed.has(identifyPlace(node))) ||
    listChildren(node).some(holdsIdleTag)
  const rewrites: Rewrite[] = []
  const rewriteIn = async (target: Target, isWanted?: (use: PathUse) => boolean): Promise<void> => {
    const report = await loadTarget(target)
    const idle = report.uses
      .filter(isPathUse)
      .filter(({ by }) => by && !followed.has(identifyPlace(by)))
    const found = await rewriteUsedPaths(
      rewriter,
      { target, report },
      isWanted ? idle.filter(isWanted) : idle,
    )
    rewrites.push(...found.rewrites)
  }

  const alone = await listUnusedMovedFiles(workspace, rewriter, entries)
  const seen = new Set<Source>()
  for (const { target, report } of entries) {
    const fresh = [...new Set(listSources(report))].filter((source) => !seen.has(source))
    for (const source of fresh) seen.add(source)
    const idle = fresh.filter(({ documents }) => documents.some(({ root }) => holdsIdleTag(root)))
    if (idle.length > 0) await rewriteIn(withRawTagsOpened(target))
    for (const { path: file, folder } of idle.filter(
      (each) => each !== report.entry && !each.secret,
    )) {
      const allow = [...(target.options.allow ?? []), report.entry?.folder ?? folder]
      alone.set(file, {
        ...target,
        entry: file,
        input: file,
        options: { ...target.options, allow },
      })
    }
  }
  for (const [file, target] of alone) {
    // A path that starts from an entry's folder means nothing without that entry.
    const isOwn = (use: PathUse): boolean =>
      use.from === undefined && use.argument?.source.path === file
    await rewriteIn(target, isOwn)
    await rewriteIn(withRawTagsOpened(target), isOwn)
  }
  return rewrites
}

async function listUnusedMovedFiles(
  workspace: Workspace,
  { moves }: PathRewriter,
  entries: readonly LoadedTarget[],
): Promise<Map<string, Target>> {
  const read = new Set(entries.flatMap(({ report }) => report.dependencies.files))
  const unused = new Map<string, Target>()
  for (const move of moves)
    for await (const file of listMovedFiles(workspace.fs, move))
      if (isYamlName(file) && !read.has(file) && (await workspace.fs.kind(file)) === 'file')
        unused.set(file, await workspace.forFile(file, { allow: [workspace.cwd] }))
  return unused
}

/**
 * A raw tag, such as `!ignore` or `!if`, may leave its collection unresolved. In this target it resolves
 * it, and gives nothing. So does a tag that fails, as one may that misses a loop's variable, or else the
 * tag around it would never ask for its path.
 */
function withRawTagsOpened(target: Target): Target {
  const drop = (): typeof OMIT => OMIT
  const open = (tag: Tag): Tag =>
    tag.raw
      ? defineTag({ name: tag.name, scalar: drop, sequence: drop, mapping: drop })
      : {
          ...tag,
          scalar: omitFaults(tag.scalar?.bind(tag)),
          sequence: omitFaults(tag.sequence?.bind(tag)),
          mapping: omitFaults(tag.mapping?.bind(tag)),
        }
  const plugins = target.options.plugins?.map((plugin) => ({
    ...plugin,
    tags: plugin.tags?.map(open),
  }))
  return { ...target, options: { ...target.options, plugins } }
}

function omitFaults<Argument>(
  handler: Handler<Argument> | undefined,
): Handler<Argument> | undefined {
  return (
    handler &&
    ((node, ctx) => {
      try {
        const given = handler(node, ctx)
        return isTask(given) ? finishOrOmit(given) : given
      } catch (error) {
        return omitUnlessLimit(error)
      }
    })
  )
}

function* finishOrOmit(task: Task<Result>): Task<Result> {
  try {
    return yield* task
  } catch (error) {
    return omitUnlessLimit(error)
  }
}

function omitUnlessLimit(error: unknown): typeof OMIT {
  if (error instanceof YrefError && error.code === 'limit-exceeded') throw error
  return OMIT
}

function isTask(given: Delivery<Result>): given is Task<Result> {
  return typeof given === 'object' && given !== null && Symbol.iterator in given && 'throw' in given
}
