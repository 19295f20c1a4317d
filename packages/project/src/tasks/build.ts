import fs from 'node:fs'
import path from 'node:path'
import { distinctDiagnostics, YrefError, type Diagnostic, type Report } from '@yref/core'
import type { Target } from '../config/target.js'
import type { Workspace } from '../config/workspace.js'
import { doubtAboutName, isWritten } from '../output/documents.js'
import { writeFiles } from '../output/write-files.js'
import { faultsOf, raise } from '../report/faults.js'
import { requiredProject } from './check.js'
import { conflictsOf } from './conflicts.js'
import { inspect, inTurn, judge, resolveTarget, type Progress, type Verdict } from './evaluate.js'
import { othersBeside } from './survey.js'

/** How to build. */
export interface BuildOptions {
  /** Write nothing, and only tell which outputs are stale. */
  check?: boolean
  /** Hears how many targets are done. */
  onProgress?: Progress
}

/** One target's result. */
export interface Built {
  /** The target. */
  readonly target: Target
  /** Its text. */
  readonly text: string
  /** What became of its output: `stale` and `missing` are for a check, and `none` is for a target with no output. */
  readonly state: 'written' | 'unchanged' | 'stale' | 'missing' | 'none'
}

/** What a build did. */
export interface BuildResult {
  /** The results. There are none if any target failed, and then nothing was written. */
  readonly built: readonly Built[]
  /** The errors and warnings, each once. */
  readonly diagnostics: readonly Diagnostic[]
  /** @internal What each target read, for a watcher. */
  readonly verdicts: readonly Verdict[]
}

/** Builds some files and targets, or with none every target that has an output. All are written, or none. */
export async function build(
  workspace: Workspace,
  what: readonly (string | Target)[] = [],
  { check, onProgress }: BuildOptions = {},
): Promise<BuildResult> {
  const targets = await chosen(workspace, what)
  const written = targets.filter(isWritten)
  if (check && written.length < targets.length)
    throw new YrefError('bad-option', '--check needs an output to compare with', {
      help: 'name one with -o, or give the target an output',
    })

  const verdicts = await inTurn(
    targets,
    async (target) =>
      judge(target, await (target.name === undefined ? untilFault(target) : inspect(target)), true),
    onProgress,
  )
  const all = [
    ...verdicts,
    ...(written.length > 0 ? await othersBeside(workspace, targets, onProgress) : []),
  ]
  const diagnostics = distinctDiagnostics([
    ...written.flatMap(
      ({ output = '', isFormatGuessed }) => (isFormatGuessed && doubtAboutName(output)) || [],
    ),
    ...verdicts.flatMap(({ warnings, errors }) => [...warnings, ...errors]),
    ...(await conflictsOf(workspace, written, all)),
  ])
  if (diagnostics.some(({ severity }) => severity === 'error'))
    return { built: [], diagnostics, verdicts: all }

  const results = verdicts.map(({ target, text = '' }) => ({
    target,
    text,
    file: isWritten(target) ? path.resolve(workspace.cwd, target.output ?? '') : undefined,
  }))
  try {
    const changed = new Set(
      check
        ? []
        : writeFiles(
            results.flatMap(({ file, text }) =>
              file ? { path: file, content: text, keepsHardLinks: false } : [],
            ),
          ),
    )
    const built = results.map(({ target, text, file }): Built => {
      if (file === undefined) return { target, text, state: 'none' }
      return {
        target,
        text,
        state: check ? stateOf(file, text) : changed.has(file) ? 'written' : 'unchanged',
      }
    })
    return { built, diagnostics, verdicts: all }
  } catch (error) {
    return { built: [], diagnostics: [...diagnostics, ...faultsOf(error)], verdicts: all }
  }
}

async function chosen(workspace: Workspace, what: readonly (string | Target)[]): Promise<Target[]> {
  const selected = await inTurn([...new Set(what)], async (each) =>
    typeof each === 'string' ? workspace.select(each) : [each],
  )
  if (what.length > 0) return selected.flat()
  const { targets, faults } = await workspace.targetsOf(await requiredProject(workspace, 'build'))
  raise(faults)
  if (targets.some(isWritten)) return targets.filter(isWritten)
  throw new YrefError('bad-option', 'there is nothing to build: no target has an output', {
    help: 'add "output: FILE" to one, or name it to print it: yref :NAME',
  })
}

/** A file that is built on its own stops at its first fault. */
async function untilFault(target: Target): Promise<Report> {
  const warnings: Diagnostic[] = []
  try {
    const { documents, dependencies } = await resolveTarget(target, {
      onWarning: (warning) => warnings.push(warning),
    })
    return { errors: [], warnings, documents, dependencies, uses: [] }
  } catch (error) {
    if (!(error instanceof YrefError) || !error.dependencies) throw error
    return { errors: error.errors, warnings, dependencies: error.dependencies, uses: [] }
  }
}

function stateOf(file: string, text: string): Built['state'] {
  try {
    return fs.statSync(file).isFile() && fs.readFileSync(file).equals(Buffer.from(text))
      ? 'unchanged'
      : 'stale'
  } catch {
    return 'missing'
  }
}
