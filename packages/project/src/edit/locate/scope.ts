// Which entries an edit must keep whole: the targets, and the entries among all the YAML files of the
// repository or, outside one, of the project's folder.
import path from 'node:path'
import type { Diagnostic, Report, Source } from '@yref/core'
import { PROJECT_FILE, type ProjectFile } from '../../config/project-file.js'
import type { Target } from '../../config/target.js'
import type { Workspace } from '../../config/workspace.js'
import { isWritten } from '../../output/documents.js'
import { makeWarning, throwFaults, unpackFaults, warnOfUnreadable } from '../../report/faults.js'
import { relativeName } from '../../report/names.js'
import { findRepository, isInside, realPath } from '../../system/real-path.js'
import { findEntries, type LoadedTarget } from '../../tasks/entries.js'
import { inTurn, loadTarget, type Progress } from '../../tasks/evaluate.js'
import { applyMoves, type Move } from './moves.js'

/** Where an edit looks for entries. */
export interface ScopeOptions {
  /** A file that the edit is about. Without one, it is about the working directory. */
  readonly near?: string
  /** The entries to keep whole, in place of those that would be found. */
  readonly targets?: readonly Target[]
  readonly onProgress?: Progress
}

/** What an edit does to the files, as far as it decides whose results could change. */
export interface Footprint {
  /** The real paths of the files whose text changes. */
  readonly changed: readonly string[]
  readonly moves?: readonly Move[]
  /** Whether a folder gains or loses a name. */
  readonly changesNames?: boolean
}

/** The folder that an edit starts from: the working directory, unless the edit is about a file outside it. */
export function findStartFolder({ fs, cwd }: Workspace, near = '.'): Promise<string> {
  const file = path.resolve(cwd, near)
  return realPath(fs, isInside(cwd, file) ? cwd : path.dirname(file))
}

/** The entries around one edit. They are looked for once, when they are first needed. */
export class EditScope {
  readonly workspace: Workspace
  /** One for each project or folder that could not be looked at. */
  readonly warnings: Diagnostic[] = []
  readonly #options: ScopeOptions
  readonly #named: LoadedTarget[] = []
  #all: Promise<LoadedTarget[]> | undefined

  constructor(workspace: Workspace, options: ScopeOptions) {
    this.workspace = workspace
    this.#options = options
  }

  /** Loads an entry that the user named, which must resolve. It comes before any look at the others. */
  async loadEntry(entry: string | Target): Promise<LoadedTarget> {
    const loaded = await load(await this.workspace.selectOne(entry))
    throwFaults(loaded.report.errors)
    this.#named.push(loaded)
    return loaded
  }

  /** All the entries, those that the user named first. */
  listEntries(): Promise<LoadedTarget[]> {
    const { targets, onProgress } = this.#options
    return (this.#all ??= targets ? inTurn(targets, load, onProgress) : this.#search())
  }

  /** The entries whose results an edit could change. */
  async findReaders({ changed, moves = [], changesNames }: Footprint): Promise<LoadedTarget[]> {
    const files = new Set(changed)
    const isTouched = (file: string): boolean => files.has(file) || applyMoves(moves, file) !== file
    return (await this.listEntries()).filter(({ target, report }) => {
      const { files: read, globs, missing, links } = report.dependencies
      if (read.some(isTouched) || (target.projectFile && isTouched(target.projectFile))) return true
      // A glob, or a tag that misses a file today, may find a new name.
      if (changesNames && globs.length + missing.length + links.length > 0) return true
      return moves.length > 0 && target.schema !== undefined
    })
  }

  /** The project files of some entries, each once. By default those are all, with the working directory's. */
  async listProjects(entries?: readonly LoadedTarget[]): Promise<ProjectFile[]> {
    const { workspace } = this
    const loaded = entries ?? (await this.listEntries())
    const files = new Set(loaded.flatMap(({ target }) => target.projectFile ?? []))
    const folders = [...files].map((file) => path.dirname(file))
    if (!entries) folders.push(workspace.cwd)
    const projects = await inTurn(folders, (folder) => workspace.findProject(folder))
    return [...new Set(projects)].filter((project) => project !== undefined)
  }

  /** The targets that write a file, by its real path. */
  async mapOutputs(targets?: readonly Target[]): Promise<Map<string, Target>> {
    const { fs, cwd } = this.workspace
    const all = targets ?? (await this.listEntries()).map(({ target }) => target)
    const outputs = new Map<string, Target>()
    for (const target of all.filter(isWritten))
      outputs.set(await realPath(fs, path.resolve(cwd, target.output ?? '')), target)
    return outputs
  }

  async #search(): Promise<LoadedTarget[]> {
    const { workspace } = this
    const { near, onProgress } = this.#options
    const start = await findStartFolder(workspace, near)
    const ownFolder = near === undefined ? start : path.dirname(path.resolve(workspace.cwd, near))
    const home = await workspace.findProject(ownFolder)
    const folder = home && isInside(home.folder, start) ? home.folder : start
    const top = (await findRepository(workspace.fs, start)) ?? folder
    // The repository may ignore the folder that the user works in.
    const listed = await this.#listFiles(new Set([top, folder]))
    const { targets, closed } = await this.#makeTargets(home, listed)

    const isNamed = ({ name, entry }: Target): boolean =>
      this.#named.some(({ target }) => target.name === name && target.entry === entry)
    const others = targets.filter((target) => !isNamed(target))
    const loaded = [...this.#named, ...(await inTurn(others, load, onProgress))]
    const known = new Set(loaded.flatMap(({ report }) => report.dependencies.files))
    for (const output of (await this.mapOutputs(targets)).keys()) known.add(output)
    const files = listed.filter((file) => !closed.some((each) => isInside(each, file)))
    return [...loaded, ...(await findEntries(workspace, top, { known, files, onProgress }))]
  }

  async #listFiles(folders: Iterable<string>): Promise<string[]> {
    const onUnreadable = (folder: string): unknown => this.warnings.push(warnOfUnreadable(folder))
    const options = { withHidden: true, withJsonEntries: true, onUnreadable }
    const files = new Set<string>()
    for (const folder of folders)
      for await (const file of this.workspace.listFiles(folder, options)) files.add(file)
    return [...files]
  }

  /** The targets of the edit's own project and of every other, and the folders of those that have faults. */
  async #makeTargets(
    home: ProjectFile | undefined,
    files: readonly string[],
  ): Promise<{ targets: Target[]; closed: string[] }> {
    const { workspace } = this
    const { targets, faults } = await workspace.makeTargets(home)
    throwFaults(faults)
    const closed: string[] = []
    for (const file of files.filter((each) => path.basename(each) === PROJECT_FILE)) {
      try {
        const project = await workspace.findProject(path.dirname(file))
        if (project === home) continue
        const made = await workspace.makeTargets(project)
        throwFaults(made.faults)
        await workspace.forFile(file)
        targets.push(...made.targets)
      } catch (error) {
        // One project that needs --trust must not stop every edit in a large repository.
        const message = `the files of "${relativeName(file)}" were not looked at`
        const help = unpackFaults(error)[0]?.message
        this.warnings.push(makeWarning('not-checked', message, { help }))
        closed.push(path.dirname(file))
      }
    }
    return { targets, closed }
  }
}

/** The files that a load has parsed. One may come several times. */
export function listSources({ entry, uses }: Report): Source[] {
  const opened = uses.flatMap((use) => (use.kind === 'file' && use.opened) || [])
  return entry ? [entry, ...opened] : opened
}

/** The real paths of the files that are secret in any of some loads. */
export function listSecretFiles(loads: readonly Pick<LoadedTarget, 'report'>[]): Set<string> {
  const sources = loads.flatMap(({ report }) => listSources(report))
  return new Set(sources.filter(({ secret }) => secret).map((source) => source.path))
}

async function load(target: Target): Promise<LoadedTarget> {
  return { target, report: await loadTarget(target) }
}
