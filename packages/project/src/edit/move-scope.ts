// Which files a move looks at: every YAML file of the repository, or else of the project's folder.
import path from 'node:path'
import type { Diagnostic } from '@yref/core'
import { PROJECT_FILE, type ProjectFile } from '../config/project-file.js'
import type { Workspace } from '../config/workspace.js'
import { findRepository, isInside, realPath } from '../disk/real-path.js'
import { makeWarning, throwFaults, unpackFaults } from '../report/faults.js'
import { relativeName } from '../report/names.js'
import { findEntries, type LoadedTarget } from '../tasks/entries.js'
import type { Progress } from '../tasks/evaluate.js'
import { loadAll } from './affected.js'

/** The entries that a move must keep whole. */
export interface MoveScope {
  readonly entries: readonly LoadedTarget[]
  /** One for each project whose files could not be looked at. */
  readonly warnings: readonly Diagnostic[]
}

/** Loads the targets of every project in reach, and each YAML file that none of them uses. */
export async function loadMoveScope(
  workspace: Workspace,
  home: ProjectFile | undefined,
  onProgress?: Progress,
): Promise<MoveScope> {
  const cwd = await realPath(workspace.fs, workspace.cwd)
  const near = home && isInside(home.folder, cwd) ? home.folder : cwd
  const top = (await findRepository(workspace.fs, cwd)) ?? near
  const listed = new Set<string>()
  // The repository may ignore the folder that the user works in.
  for (const folder of new Set([top, near]))
    for await (const file of workspace.listFiles(folder, {
      withHidden: true,
      withJsonEntries: true,
    }))
      listed.add(file)

  const { targets, faults } = await workspace.makeTargets(home)
  throwFaults(faults)
  const warnings: Diagnostic[] = []
  const closed: string[] = []
  for (const file of listed) {
    const folder = path.dirname(file)
    if (
      path.basename(file) !== PROJECT_FILE ||
      (await workspace.findProject(folder).catch(() => undefined)) === (home ?? null)
    )
      continue
    try {
      const made = await workspace.makeTargets(await workspace.findProject(folder))
      throwFaults(made.faults)
      await workspace.forFile(file)
      targets.push(...made.targets)
    } catch (error) {
      // One project that needs --trust must not stop every move in a large repository.
      const message = `the files of "${relativeName(file)}" were not looked at`
      warnings.push(makeWarning('not-checked', message, { help: unpackFaults(error)[0]?.message }))
      closed.push(folder)
    }
  }

  const loaded = await loadAll(targets, onProgress)
  const known = new Set(loaded.flatMap(({ report }) => report.dependencies.files))
  for (const { output } of targets)
    if (output) known.add(await realPath(workspace.fs, path.resolve(cwd, output)))
  const files = [...listed].filter((file) => !closed.some((folder) => isInside(folder, file)))
  return {
    entries: [...loaded, ...(await findEntries(workspace, top, { known, files, onProgress }))],
    warnings,
  }
}
