import path from 'node:path'
import { createLoader, YrefError, type FileSystem, type Report } from '@yref/core'
import type { Target } from '../../config/target.js'
import type { Workspace } from '../../config/workspace.js'
import { throwFaults } from '../../report/faults.js'
import { relativeName } from '../../report/names.js'
import { ownPath, realPath } from '../../system/real-path.js'
import { inTurn, loadTarget } from '../../tasks/evaluate.js'
import { applyMoves, type Move } from '../locate/moves.js'
import { previewFs } from '../locate/preview-fs.js'
import type { Footprint } from '../locate/scope.js'
import { encodeNewFiles, spliceFiles } from '../text/splice.js'
import type { FileChange, NewFile, TextEdit } from '../text/splice.js'

/** One way to make an edit, or a part of one. */
export interface CandidateEdit {
  readonly edits?: readonly TextEdit[]
  readonly newFiles?: readonly NewFile[]
  readonly moves?: readonly Move[]
}

/** A workspace as it would be after an edit. Nothing is written for it. */
export class Preview implements Footprint {
  readonly edits: readonly TextEdit[]
  readonly newFiles: readonly NewFile[]
  readonly moves: readonly Move[]
  /** The bytes of the changed files and of the new ones. */
  readonly changes: readonly FileChange[]
  readonly changed: readonly string[]
  readonly changesNames: boolean
  readonly fs: FileSystem
  readonly #before: Workspace
  readonly #after: Workspace
  readonly #cache: ReturnType<typeof createLoader>
  readonly #targets = new Map<string, Target[]>()
  readonly #reports = new Map<Target, Report>()

  static async of(workspace: Workspace, candidate: CandidateEdit): Promise<Preview> {
    const changed = await spliceFiles(workspace.fs, candidate.edits ?? [])
    const made = await encodeNewFiles(workspace.fs, candidate.newFiles ?? [])
    return new Preview(workspace, candidate, [...changed, ...made])
  }

  private constructor(
    workspace: Workspace,
    candidate: CandidateEdit,
    changes: readonly FileChange[],
  ) {
    this.edits = candidate.edits ?? []
    this.newFiles = candidate.newFiles ?? []
    this.moves = candidate.moves ?? []
    this.changes = changes
    this.changed = changes.flatMap((change) => (change.before ? change.path : []))
    this.changesNames = this.newFiles.length + this.moves.length > 0
    this.#before = workspace
    this.#after = workspace.with({ fs: previewFs(workspace.fs, this.moves, changes) })
    this.fs = this.#after.fs
    this.#cache = createLoader({ fs: this.fs, cache: true })
  }

  /** Where a file would be. */
  follow(file: string): string {
    return applyMoves(this.moves, file)
  }

  /** What a target would load as. */
  async load(target: Target): Promise<Report> {
    const report = this.#reports.get(target) ?? (await loadTarget(await this.predictTarget(target)))
    this.#reports.set(target, report)
    return report
  }

  /** The targets that a project file would have. */
  async makeTargets(projectFile: string): Promise<Target[]> {
    const known = this.#targets.get(projectFile)
    if (known) return known
    const project = await this.#after.findProject(path.dirname(this.follow(projectFile)))
    const { targets, faults } = await this.#after.makeTargets(project)
    throwFaults(faults)
    this.#targets.set(projectFile, targets)
    return targets
  }

  /** What a target would become. */
  async predictTarget(target: Target): Promise<Target> {
    const { name, projectFile, options } = target
    const { fs, cwd } = this.#before
    const entry = this.follow(await ownPath(fs, target.entry))
    if (name !== undefined && projectFile !== undefined) {
      const own = (await this.makeTargets(projectFile)).filter((each) => each.name === name)
      const likely = own.find((each) => each.entry === entry)
      if (likely) return likely
      for (const each of own) if ((await ownPath(this.fs, each.entry)) === entry) return each
      const message = `${relativeName(target.entry)} would leave :${name}`
      throw new YrefError('would-change', message, { at: target.entryAt })
    }

    const allowed = await inTurn(options.allow ?? [], (each) =>
      realPath(fs, path.resolve(cwd, each)),
    )
    const allow = allowed.map((each) => this.follow(each))
    if (projectFile !== undefined && this.changed.includes(await realPath(fs, projectFile)))
      return this.#after.forFile(entry, { allow })
    const moved = { ...options, allow, fs: this.fs, cache: this.#cache }
    return { ...target, entry, input: entry, options: moved }
  }
}
