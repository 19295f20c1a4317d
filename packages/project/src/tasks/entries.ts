import path from 'node:path'
import type { Report } from '@yref/core'
import { PROJECT_FILE } from '../config/project-file.js'
import type { Target } from '../config/target.js'
import type { Workspace } from '../config/workspace.js'
import { realPath } from '../disk/real-path.js'
import type { Settings } from '../options/settings.js'
import { loadTarget, inTurn, type Progress } from './evaluate.js'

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
}

/** The YAML files in a folder that no other file there uses. The whole folder may be read. */
export async function findEntries(
  workspace: Workspace,
  folder: string,
  { known, defaults, onProgress }: EntrySearch = {},
): Promise<LoadedTarget[]> {
  const top = await realPath(workspace.fs, path.resolve(workspace.cwd, folder))
  const files: string[] = []
  for await (const file of workspace.listFiles(top))
    if (path.basename(file) !== PROJECT_FILE) files.push(file)

  const used = new Set(known)
  const entries = new Map<string, LoadedTarget>()
  const visit = async (file: string): Promise<void> => {
    const real = await realPath(workspace.fs, file)
    if (used.has(real) || entries.has(real)) return
    const target = await workspace.forFile(file, { ...defaults, allow: [top] })
    const report = await loadTarget(target)
    // A file that comes earlier may turn out to be a part of this one.
    for (const each of report.dependencies.files) {
      if (each === real) continue
      used.add(each)
      entries.delete(each)
    }
    entries.set(real, { target, report })
  }
  await inTurn(files, visit, onProgress)
  return [...entries.values()]
}
