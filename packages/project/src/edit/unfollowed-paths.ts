import { listChildren, type Place, type Source, type SourceNode } from '@yref/core'
import type { Workspace } from '../config/workspace.js'
import { isYamlName } from '../disk/yaml-files.js'
import type { LoadedTarget } from '../tasks/entries.js'
import { loadTarget } from '../tasks/evaluate.js'
import type { Rewrite } from './path-edits.js'
import type { PathRewriter } from './path-rewriter.js'
import { listMovedFiles } from './relocation.js'
import { isPathUse, rewriteUsedPaths } from './used-paths.js'

/**
 * The paths that no entry follows today: those beside the one anchor that is taken from a file, and
 * those in a moved file that nothing uses. Each such file is loaded alone to find them.
 */
export async function findUnfollowedPaths(
  workspace: Workspace,
  rewriter: PathRewriter,
  entries: readonly LoadedTarget[],
): Promise<Rewrite[]> {
  const keyOf = ({ source, offset }: Place): string => `${offset}:${source.path}`
  const uses = entries.flatMap(({ report }) => report.uses)
  const followed = new Set(uses.flatMap(({ by }) => (by ? keyOf(by) : [])))
  const isIdle = (node: SourceNode): boolean =>
    (node.kind === 'tagged' && !followed.has(keyOf(node))) || listChildren(node).some(isIdle)

  const alone = new Map<string, LoadedTarget['target']>()
  const seen = new Set<Source>()
  for (const { target, report } of entries)
    for (const { opened } of report.uses.filter(isPathUse)) {
      if (!opened || opened.secret || seen.has(opened)) continue
      seen.add(opened)
      if (!opened.documents.some(({ root }) => isIdle(root))) continue
      const allow = [...(target.options.allow ?? []), report.entry?.folder ?? opened.folder]
      const { path: entry } = opened
      alone.set(entry, { ...target, entry, input: entry, options: { ...target.options, allow } })
    }
  const read = new Set(entries.flatMap(({ report }) => report.dependencies.files))
  for (const move of rewriter.moves)
    for await (const file of listMovedFiles(workspace.fs, move))
      if (isYamlName(file) && !read.has(file) && (await workspace.fs.kind(file)) === 'file')
        alone.set(file, await workspace.forFile(file, { allow: [workspace.cwd] }))

  const rewrites: Rewrite[] = []
  for (const [file, target] of alone) {
    const report = await loadTarget(target)
    // A path that starts from an entry's folder means nothing without that entry.
    const own = report.uses
      .filter(isPathUse)
      .filter(
        ({ by, from, argument }) =>
          by && !followed.has(keyOf(by)) && from === undefined && argument?.source.path === file,
      )
    rewrites.push(...(await rewriteUsedPaths(rewriter, { target, report }, own)).rewrites)
  }
  return rewrites
}
