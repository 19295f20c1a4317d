import { YrefError, type Diagnostic, type Report, type Source, type Use } from '@yref/core'
import type { Target } from '@yref/project'
import { applyNamedSchema, evaluate, type Evaluation } from '@yref/project/internal'

/** The latest load of one entry. */
export class EntryLoad {
  readonly evaluation: Evaluation
  /** The files that it is made of. One that fails is taken to need what it needed before, too. */
  readonly reach: ReadonlySet<string>
  /** Whether a file of it does not parse. */
  readonly isCutShort: boolean
  isStale = false
  #usesByFile: Map<string, Use[]> | undefined
  #sources: Map<string, Source> | undefined

  private constructor(evaluation: Evaluation, before: EntryLoad | undefined) {
    this.isCutShort = evaluation.errors.some(({ code }) => code === 'syntax')
    this.evaluation = evaluation
    this.reach = new Set([...evaluation.inputs, ...((this.isCutShort && before?.reach) || [])])
  }

  static async of(target: Target, before: EntryLoad | undefined): Promise<EntryLoad> {
    try {
      return new EntryLoad(await applyNamedSchema(await evaluate(target)), before)
    } catch (thrown) {
      // Whatever a plugin does, the other entries must still be served.
      const errors = [new YrefError('unexpected', String(thrown))]
      const dependencies = { files: [target.entry], globs: [], missing: [], links: [], edges: [] }
      const report = { errors, warnings: [], uses: [], dependencies }
      return new EntryLoad({ target, report, errors, warnings: [], inputs: [target.entry] }, before)
    }
  }

  /** The same entry, as it would load from other text. */
  withReport(report: Report): EntryLoad {
    return new EntryLoad({ ...this.evaluation, report }, this)
  }

  get target(): Target {
    return this.evaluation.target
  }

  get diagnostics(): Diagnostic[] {
    return [...this.evaluation.errors, ...this.evaluation.warnings]
  }

  /** Whether an edit of a file, which may be one that is not saved yet, could change it. */
  dependsOn(file: string): boolean {
    return this.reach.has(file) || this.evaluation.report.dependencies.missing.includes(file)
  }

  /** The uses whose tag or whose argument stands in a file. */
  listUses(file: string): readonly Use[] {
    if (!this.#usesByFile) {
      const byFile = (this.#usesByFile = new Map<string, Use[]>())
      for (const use of this.evaluation.report.uses) {
        const homes = new Set([
          use.source.path,
          (use.kind === 'value' ? undefined : use.argument?.source.path) ?? use.source.path,
        ])
        for (const home of homes)
          if (byFile.get(home)?.push(use) === undefined) byFile.set(home, [use])
      }
    }
    return this.#usesByFile.get(file) ?? []
  }

  /** A file as this load has read it. */
  findSource(file: string): Source | undefined {
    const { entry, uses } = this.evaluation.report
    this.#sources ??= new Map(
      [entry, ...uses.map((use) => (use.kind === 'file' ? use.opened : undefined))].flatMap(
        (source): [string, Source][] => (source ? [[source.path, source]] : []),
      ),
    )
    return this.#sources.get(file)
  }
}
