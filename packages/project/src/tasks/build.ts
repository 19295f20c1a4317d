import path from 'node:path'
import { distinctDiagnostics, YrefError, type Diagnostic, type Report } from '@yref/core'
import type { Target } from '../config/target.js'
import type { Workspace } from '../config/workspace.js'
import { checkOutputName, isWritten } from '../output/documents.js'
import { findChangedFile, findLockFolders, withLocks } from './lock.js'
import { listTemporaryFiles, removeLeftover } from '../output/staged-file.js'
import { holds, writeFiles } from '../output/write-files.js'
import { throwFaults, unpackFaults } from '../report/faults.js'
import { findBytes, findStats } from '../system/probes.js'
import { isRunning } from '../system/processes.js'
import { requireProject } from './check.js'
import { findOutputConflicts } from './conflicts.js'
import {
  inTurn,
  judge,
  loadTarget,
  resolveTarget,
  type Evaluation,
  type Progress,
} from './evaluate.js'
import { warnOfExposedSecrets } from './exposed-secrets.js'
import { evaluateOtherTargets } from './other-targets.js'

/** An input that never stops changing must not keep a build from ending. */
const MOST_ROUNDS = 3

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

/** A result, with the absolute path of its output if it has one. */
interface Output extends Built {
  readonly file: string | undefined
}

/** What a build did. */
export interface BuildResult {
  /** The results. There are none if any target failed, and then nothing was written. */
  readonly built: readonly Built[]
  /** The errors and warnings, each once. */
  readonly diagnostics: readonly Diagnostic[]
  /** @internal What each target read, for a watcher. */
  readonly evaluations: readonly Evaluation[]
}

/** Builds some files and targets, or with none every target that has an output. All are written, or none. */
export async function build(
  workspace: Workspace,
  what: readonly (string | Target)[] = [],
  options: BuildOptions = {},
): Promise<BuildResult> {
  for (let round = 1; ; round++) {
    const result = await buildOnce(workspace, what, options, round === MOST_ROUNDS)
    if (result) return result
    workspace.invalidate()
  }
}

/** It gives nothing if an input changed meanwhile, so that an older result does not overwrite a newer. */
async function buildOnce(
  workspace: Workspace,
  what: readonly (string | Target)[],
  { check, onProgress }: BuildOptions,
  isLastRound: boolean,
): Promise<BuildResult | undefined> {
  const started = Date.now()
  const targets = await selectTargets(workspace, what)
  const written = targets.filter(isWritten)
  if (check && written.length < targets.length)
    throw new YrefError('bad-option', '--check needs an output to compare with', {
      help: 'name one with -o, or give the target an output',
    })

  const evaluations = await inTurn(
    targets,
    async (target) =>
      judge(
        target,
        await (target.name === undefined ? loadUntilFault(target) : loadTarget(target)),
        true,
      ),
    onProgress,
  )
  const all = [
    ...evaluations,
    ...(written.length > 0 ? await evaluateOtherTargets(workspace, targets, onProgress) : []),
  ]
  const diagnostics = distinctDiagnostics([
    ...written.flatMap(
      ({ output = '', isFormatGuessed }) => (isFormatGuessed && checkOutputName(output)) || [],
    ),
    ...evaluations.flatMap(({ warnings, errors }) => [...warnings, ...errors]),
    ...(await findOutputConflicts(workspace, written, all)),
    ...(await warnOfExposedSecrets(workspace, evaluations)),
  ])
  if (diagnostics.some(({ severity }) => severity === 'error'))
    return { built: [], diagnostics, evaluations: all }

  const outputs = evaluations.map(({ target, text = '' }): Output => {
    if (!isWritten(target)) return { target, text, file: undefined, state: 'none' }
    const file = path.resolve(workspace.cwd, target.output ?? '')
    const content = target.style.keepLayout ? keepLineEnds(file, text) : text
    return { target, text: content, file, state: compareWithDisk(file, content) }
  })
  const built = outputs.map(({ target, text, state }): Built => ({ target, text, state }))
  if (check) return { built, diagnostics, evaluations: all }
  const inputs = [...new Set(evaluations.flatMap((each) => each.inputs))]
  const isFresh = (): boolean => isLastRound || findChangedFile(inputs, started) === undefined
  try {
    if (!(await writeOutputs(outputs, isFresh))) return undefined
  } catch (error) {
    return { built: [], diagnostics: [...diagnostics, ...unpackFaults(error)], evaluations: all }
  }
  const done = built.map((each): Built => (isOutdated(each) ? { ...each, state: 'written' } : each))
  return { built: done, diagnostics, evaluations: all }
}

/** Writes the outputs that are out of date, if the results are still fresh once the lock is held. */
async function writeOutputs(outputs: readonly Output[], isFresh: () => boolean): Promise<boolean> {
  const files = outputs
    .filter(isOutdated)
    .flatMap(({ file, text }) => (file ? { path: file, content: text, keepsHardLinks: false } : []))
  const folders = new Set(outputs.flatMap(({ file }) => (file ? path.dirname(file) : [])))
  // A build that was killed has left these.
  const leftovers = [...folders].flatMap(listTemporaryFiles).filter(({ pid }) => !isRunning(pid))
  const touched = [...files.map((each) => each.path), ...leftovers.map(({ file }) => file)]
  if (touched.length === 0) return true
  return withLocks(await findLockFolders(touched.map((file) => path.dirname(file))), () => {
    if (!isFresh()) return false
    for (const { file } of leftovers) removeLeftover(file)
    writeFiles(files)
    return true
  })
}

function isOutdated({ state }: Built): boolean {
  return state === 'stale' || state === 'missing'
}

async function selectTargets(
  workspace: Workspace,
  what: readonly (string | Target)[],
): Promise<Target[]> {
  const selected = await inTurn([...new Set(what)], async (each) =>
    typeof each === 'string' ? workspace.select(each) : [each],
  )
  if (what.length > 0) return selected.flat()
  const { targets, faults } = await workspace.makeTargets(await requireProject(workspace, 'build'))
  throwFaults(faults)
  if (targets.some(isWritten)) return targets.filter(isWritten)
  throw new YrefError('bad-option', 'there is nothing to build: no target has an output', {
    help: 'add "output: FILE" to one, or name it to print it: yref :NAME',
  })
}

/** Loads a file that is built on its own, which stops at its first fault. */
async function loadUntilFault(target: Target): Promise<Report> {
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

/** An output whose lines end in CRLF keeps those, as a part of its layout. */
function keepLineEnds(file: string, text: string): string {
  const old = findStats(file)?.isFile() ? findBytes(file) : undefined
  return old?.[old.indexOf('\n') - 1] === 0x0d ? text.replaceAll('\n', '\r\n') : text
}

function compareWithDisk(file: string, text: string): Built['state'] {
  const stats = findStats(file)
  if (!stats) return 'missing'
  return stats.isFile() && holds(file, Buffer.from(text)) ? 'unchanged' : 'stale'
}
