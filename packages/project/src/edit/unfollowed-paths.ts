import {
  defineTag,
  listChildren,
  OMIT,
  type Handler,
  type Delivery,
  YrefError,
  type PathUse,
  type Result,
  type Source,
  type SourceNode,
  type Tag,
  type Task,
} from '@yref/core'
import type { Target } from '../config/target.js'
import type { Workspace } from '../config/workspace.js'
import { isYamlName } from '../disk/yaml-files.js'
import type { LoadedTarget } from '../tasks/entries.js'
import { loadTarget } from '../tasks/evaluate.js'
import { listSources } from './affected.js'
import type { Rewrite } from './path-edits.js'
import type { PathRewriter } from './path-rewriter.js'
import { listMovedFiles } from './relocation.js'
import { isPathUse, rewriteUsedPaths } from './used-paths.js'
import { identifyPlace } from './places.js'

/**
 * The paths that no entry follows today: those under `!ignore`, in a branch that is not taken, beside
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
  const isIdle = (node: SourceNode): boolean =>
    (node.kind === 'tagged' && !followed.has(identifyPlace(node))) ||
    listChildren(node).some(isIdle)

  const alone = new Map<string, LoadedTarget['target']>()
  const seen = new Set<Source>()
  const rewrites: Rewrite[] = []
  const isNew = (use: PathUse): boolean =>
    use.by !== undefined && !followed.has(identifyPlace(use.by))
  const hasIdleTag = ({ documents }: Source): boolean => documents.some(({ root }) => isIdle(root))
  for (const entry of entries) {
    const { target, report } = entry
    const sources = listSources([entry]).filter(
      (source) => !seen.has(source) && seen.add(source) && hasIdleTag(source),
    )
    if (sources.length === 0) continue
    const whole = { target, report: await loadTarget(withRawTagsOpened(target)) }
    rewrites.push(
      ...(
        await rewriteUsedPaths(rewriter, whole, whole.report.uses.filter(isPathUse).filter(isNew))
      ).rewrites,
    )
    for (const opened of sources) {
      if (opened === report.entry || opened.secret) continue
      const allow = [...(target.options.allow ?? []), report.entry?.folder ?? opened.folder]
      const { path: file } = opened
      alone.set(file, {
        ...target,
        entry: file,
        input: file,
        options: { ...target.options, allow },
      })
    }
  }
  const read = new Set(entries.flatMap(({ report }) => report.dependencies.files))
  for (const move of rewriter.moves)
    for await (const file of listMovedFiles(workspace.fs, move))
      if (isYamlName(file) && !read.has(file) && (await workspace.fs.kind(file)) === 'file')
        alone.set(file, await workspace.forFile(file, { allow: [workspace.cwd] }))

  for (const [file, target] of alone)
    for (const each of [target, withRawTagsOpened(target)]) {
      const report = await loadTarget(each)
      // A path that starts from an entry's folder means nothing without that entry.
      const own = report.uses
        .filter(isPathUse)
        .filter((use) => isNew(use) && use.from === undefined && use.argument?.source.path === file)
      rewrites.push(...(await rewriteUsedPaths(rewriter, { target, report }, own)).rewrites)
    }
  return rewrites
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
