import path from 'node:path'
import { createLoader, YrefError, type FileSystem, type Report, type Source } from '@yref/core'
import type { ProjectFile } from '../config/project-file.js'
import { describeTarget, type Target } from '../config/target.js'
import { Confinement } from '../config/trust.js'
import type { Workspace } from '../config/workspace.js'
import { isInside, realPath } from '../disk/real-path.js'
import { throwFaults } from '../report/faults.js'
import { relativeName } from '../report/names.js'
import { findEntries, type LoadedTarget } from '../tasks/entries.js'
import { inTurn, loadTarget, type Progress } from '../tasks/evaluate.js'
import { previewFs } from './preview-fs.js'
import { applyMoves, ownPath, requireFreePath, type Move } from './relocation.js'
import type { FileChange, TextEdit } from './splice.js'

/** The entries besides one that an edit of its files could affect. */
export async function loadOtherEntries(
  workspace: Workspace,
  target: Target,
  onProgress?: Progress,
): Promise<LoadedTarget[]> {
  const { cwd } = workspace
  const entry = path.resolve(cwd, target.entry)
  const folder = target.projectFile
    ? path.dirname(target.projectFile)
    : isInside(cwd, entry)
      ? cwd
      : path.dirname(entry)
  const all = await loadAffectedEntries(workspace, folder, onProgress)
  return all.filter((each) => each.target.name !== target.name || each.target.entry !== entry)
}

/** A project's targets, or else the entries in a folder. */
async function loadAffectedEntries(
  workspace: Workspace,
  folder: string,
  onProgress?: Progress,
): Promise<LoadedTarget[]> {
  const project = await workspace.findProject(folder)
  const found = project?.targets.size ? [] : await findEntries(workspace, folder, { onProgress })
  const targets: Target[] = []
  for (const each of await findProjects(workspace, found, project)) {
    const made = await workspace.makeTargets(each)
    throwFaults(made.faults)
    targets.push(...made.targets)
  }
  const named = new Set(targets.map(({ entry }) => entry))
  const others = found.filter(({ target }) => !named.has(target.entry))
  return [...(await loadAll(targets, onProgress)), ...others]
}

/** Loads each target, whatever its faults. */
export function loadAll(
  targets: readonly Target[],
  onProgress?: Progress,
): Promise<LoadedTarget[]> {
  return inTurn(
    targets,
    async (target) => ({ target, report: await loadTarget(target) }),
    onProgress,
  )
}

/** The project files of some entries, and one more, each once. */
export async function findProjects(
  workspace: Workspace,
  entries: readonly LoadedTarget[],
  other?: ProjectFile,
): Promise<ProjectFile[]> {
  const projects = new Set([other])
  for (const file of new Set(entries.flatMap(({ target }) => target.projectFile ?? [])))
    projects.add(await workspace.findProject(path.dirname(file)))
  return [...projects].filter((project) => project !== undefined)
}

/** Whether an entry's result is made from a file. */
export function reads({ target, report }: LoadedTarget, file: string): boolean {
  return target.projectFile === file || report.dependencies.files.includes(file)
}

/**
 * The secret files that `set` does not edit: those in which a tag looks a secret up, and what they
 * include. One that the user names, as an entry or by its path, is theirs to edit.
 */
export function listGuardedFiles(entries: readonly LoadedTarget[]): Set<string> {
  const guarded = new Set<string>()
  for (const use of entries.flatMap(({ report }) => report.uses))
    if (
      use.kind === 'file' &&
      use.opened?.secret &&
      (!use.argument || guarded.has(use.source.path))
    )
      guarded.add(use.opened.path)
  return guarded
}

/** The files that some entries have parsed. One may come several times. */
export function listSources(entries: readonly LoadedTarget[]): Source[] {
  return entries.flatMap(({ report: { entry, uses } }) => [
    ...(entry ? [entry] : []),
    ...uses.flatMap((use) => (use.kind === 'file' && use.opened) || []),
  ])
}

/** The changed files of which a patch may show no line. */
export function listHiddenFiles(
  entries: readonly LoadedTarget[],
  edits: readonly TextEdit[],
): Set<string> {
  const sources = [...listSources(entries), ...edits.map(({ source }) => source)]
  return new Set(sources.filter(({ secret }) => secret).map(({ path }) => path))
}

/** Refuses a change that a project file which was only found has led out of its folder. */
export async function confine(
  workspace: Workspace,
  entries: readonly LoadedTarget[],
  changes: readonly FileChange[],
): Promise<void> {
  for (const { path: file } of changes) {
    const readers = entries.filter((entry) => reads(entry, file))
    for (const project of await findProjects(workspace, readers))
      await new Confinement(workspace.fs, project).writing(file, undefined)
  }
}

/** A workspace as it would be after an edit. */
export class EditedWorkspace {
  readonly fs: FileSystem
  readonly #before: Workspace
  readonly #after: Workspace
  readonly #moves: readonly Move[]
  readonly #changed: ReadonlySet<string>
  readonly #targets = new Map<string, Target[]>()
  readonly #cache: ReturnType<typeof createLoader>

  constructor(workspace: Workspace, moves: readonly Move[], changes: readonly FileChange[]) {
    this.#before = workspace
    this.#after = workspace.with({ fs: previewFs(workspace.fs, moves, changes) })
    this.#moves = moves
    this.#changed = new Set(changes.map(({ path }) => path))
    this.fs = this.#after.fs
    this.#cache = createLoader({ fs: this.fs, cache: true })
  }

  /** The targets that a project file would have. */
  async makeTargets(projectFile: string): Promise<Target[]> {
    const known = this.#targets.get(projectFile)
    if (known) return known
    const project = await this.#after.findProject(
      path.dirname(applyMoves(this.#moves, projectFile)),
    )
    const { targets, faults } = await this.#after.makeTargets(project)
    throwFaults(faults)
    this.#targets.set(projectFile, targets)
    return targets
  }

  /** What a target would load as. */
  async load(target: Target): Promise<Report> {
    return loadTarget(await this.predictTarget(target))
  }

  /** What a target would become. */
  async predictTarget(target: Target): Promise<Target> {
    const { name, projectFile, options } = target
    const entry = applyMoves(this.#moves, await ownPath(this.#before.fs, target.entry))
    if (name !== undefined && projectFile !== undefined) {
      const own = (await this.makeTargets(projectFile)).filter((each) => each.name === name)
      const likely = own.find((each) => each.entry === entry)
      if (likely) return likely
      for (const each of own) if ((await ownPath(this.fs, each.entry)) === entry) return each
      throw new YrefError('would-change', `${relativeName(target.entry)} would leave :${name}`, {
        at: target.entryAt,
      })
    }

    const allow: string[] = []
    for (const each of options.allow ?? []) {
      const real = await realPath(this.#before.fs, path.resolve(this.#before.cwd, each))
      allow.push(applyMoves(this.#moves, real))
    }
    if (
      projectFile !== undefined &&
      this.#changed.has(await realPath(this.#before.fs, projectFile))
    )
      return this.#after.forFile(entry, { allow })
    const { fs } = this
    return {
      ...target,
      entry,
      input: entry,
      options: { ...options, allow, fs, cache: this.#cache },
    }
  }
}

/** The fault that an edit would cause. It has no line, since the text that has it is never written. */
export function wouldBreak(target: Target, { message }: YrefError): YrefError {
  return new YrefError(
    'would-change',
    `${describeTarget(target)} would no longer resolve: ${message}`,
    {
      help: 'nothing was written',
    },
  )
}

/** Refuses new files whose names are taken, or that lie outside a project which was only found. */
export async function checkNewFiles(workspace: Workspace, files: readonly string[]): Promise<void> {
  const home = await workspace.findProject(workspace.cwd)
  const confinement = home && new Confinement(workspace.fs, home)
  for (const file of files) {
    await requireFreePath(workspace.fs, file)
    await confinement?.writing(file, undefined)
  }
}
