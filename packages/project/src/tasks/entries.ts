import path from 'node:path'
import type { Report } from '@yref/core'
import { PROJECT_FILE } from '../config/project-file.js'
import type { Target } from '../config/target.js'
import type { Workspace } from '../config/workspace.js'
import { isInGitFolder } from '../disk/git-folders.js'
import { isInside, realPath } from '../system/real-path.js'
import type { Settings } from '../options/settings.js'
import { inTurn, loadTarget, type Progress } from './evaluate.js'
import { isFollowed } from '../report/uses.js'

/** A target with its load. */
export interface LoadedTarget {
  readonly target: Target
  readonly report: Report
}

/** How to look for entries. */
export interface EntrySearch {
  /** Files that are known to be no entries, by their real paths. */
  readonly known?: ReadonlySet<string>
  /** The weakest settings. */
  readonly defaults?: Settings
  readonly onProgress?: Progress
  /** The files to look at, in place of the folder's own. */
  readonly files?: readonly string[]
  /** Hears of each folder that could not be looked into. */
  readonly onUnreadable?: (folder: string) => void
}

/** The YAML files in a folder that no other file there uses. The whole folder may be read. */
export async function findEntries(
  workspace: Workspace,
  folder: string,
  { known, defaults, onProgress, files: given, onUnreadable }: EntrySearch = {},
): Promise<LoadedTarget[]> {
  const top = await realPath(workspace.fs, path.resolve(workspace.cwd, folder))
  const files: string[] = []
  for await (const file of given ?? workspace.listFiles(top, { onUnreadable }))
    if (path.basename(file) !== PROJECT_FILE) files.push(file)

  const used = new Set(known)
  const entries = new Map<string, LoadedTarget>()
  const visit = async (file: string): Promise<void> => {
    const real = await realPath(workspace.fs, file)
    if (used.has(real) || entries.has(real)) return
    const target = await workspace.forFile(file, { ...defaults, allow: [top] })
    if (real !== file && !(await mayFollowLink(workspace, target, real))) return
    const report = await loadTarget(target)
    // A file that comes earlier may turn out to be a part of this one.
    for (const each of withoutUnjudged(report.dependencies.files, report)) {
      if (each === real) continue
      used.add(each)
      entries.delete(each)
    }
    entries.set(real, { target, report })
  }
  await inTurn(files, visit, onProgress)
  return [...entries.values()]
}

/** Some files of a load, but for those whose faults it gave only as warnings. Each must answer for itself. */
export function withoutUnjudged(
  files: readonly string[],
  { warnings, uses }: Report,
): readonly string[] {
  const broken = warnings.filter(({ code }) => code === 'broken-reference')
  if (broken.length === 0) return files
  const unjudged = new Set(broken.map(({ location }) => location?.path))
  // A file whose own references were followed has resolved, and only one of those is broken.
  for (const { source } of uses.filter(isFollowed)) unjudged.delete(source.path)
  return files.filter((file) => !unjudged.has(file))
}

/** An entry's folder may be read, since the user chose it. Nobody chose a link that was only found. */
async function mayFollowLink(
  { fs, cwd }: Workspace,
  { options }: Target,
  real: string,
): Promise<boolean> {
  for (const each of options.allow ?? []) {
    const folder = await realPath(fs, path.resolve(cwd, each))
    if (isInside(folder, real) && !(await isInGitFolder(fs, folder, real))) return true
  }
  return false
}
