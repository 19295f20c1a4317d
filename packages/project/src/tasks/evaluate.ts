import { setImmediate as nextTurn } from 'node:timers/promises'
import {
  createLoader,
  toNode,
  validate,
  YrefError,
  type Diagnostic,
  type Node,
  type Report,
  type Resolution,
} from '@yref/core'
import { placeFault, type Target } from '../config/target.js'
import type { Format } from '../options/settings.js'
import { formatResult, isWritten, splitIntoItems, concernsFormat } from '../output/documents.js'
import { unpackFaults } from '../report/faults.js'

const LONGEST_STRETCH_MS = 100

/** Hears how far some long work has come. */
export type Progress = (done: number, total: number) => void

/** What became of one target. */
export interface Evaluation {
  readonly target: Target
  readonly report: Report
  /** The load's, the schema's and the format's. */
  readonly errors: readonly Diagnostic[]
  readonly warnings: readonly Diagnostic[]
  /** Every file that it is made from: those of the load, the schema, the modules and the project file. */
  readonly inputs: readonly string[]
  /** The result, if it was asked for and there is no error. */
  readonly text?: string
}

/** How to resolve a target. */
export interface ResolveTargetOptions {
  /** Gets each warning, even if the load then fails: one may be the cause. */
  onWarning?: (warning: Diagnostic) => void
  /** The format that the result is for. A warning that does not matter to it is left out. */
  format?: Format
}

/** Resolves a target's entry with its settings, and throws the first fault. It applies no schema. */
export async function resolveTarget(
  target: Target,
  { onWarning, format }: ResolveTargetOptions = {},
): Promise<Resolution> {
  const { options, input, modules } = target
  const loader = createLoader({
    ...options,
    onWarning(warning) {
      options.onWarning?.(warning)
      if (format === undefined || concernsFormat(format, warning)) onWarning?.(warning)
    },
  })
  try {
    // Sync is faster, but a user's tag may be async.
    return modules.length > 0 ? await loader.resolve(input) : loader.resolveSync(input)
  } catch (error) {
    throw error instanceof YrefError ? placeAtEntry(error, target) : error
  }
}

/** Loads a target, and goes on after a fault to find the others. */
export async function loadTarget({ options, input, modules }: Target): Promise<Report> {
  const loader = createLoader(options)
  return modules.length > 0 ? loader.check(input) : loader.checkSync(input)
}

/** Loads a target, and judges it by its schema. */
export async function evaluate(target: Target): Promise<Evaluation> {
  return judge(target, await loadTarget(target), false)
}

/** Judges a loaded target by its schema and, if `needsText`, by writing it in its format. */
export async function judge(
  target: Target,
  report: Report,
  needsText: boolean,
): Promise<Evaluation> {
  const { style, projectFile, modules } = target
  const { documents } = report
  const errors: Diagnostic[] = report.errors.map((error) => placeAtEntry(error, target))
  const inputs = [...report.dependencies.files, ...modules, ...(projectFile ? [projectFile] : [])]
  let text: string | undefined
  try {
    const { schema, files = [] } = (await target.schema?.()) ?? {}
    inputs.push(...files)
    if (schema && documents)
      await validate(style.split ? splitIntoItems(documents) : orNull(documents, report), {
        schema,
      })
    if (needsText && documents) text = formatResult(documents, style)
  } catch (error) {
    errors.push(...unpackFaults(error))
  }
  const hasFormat = needsText || isWritten(target)
  const warnings = report.warnings.filter(
    (each) => !hasFormat || concernsFormat(style.format, each),
  )
  return { target, report, errors, warnings, inputs, text }
}

/** A file with no document is `null` to a schema, as it is in the output. */
function orNull(documents: readonly Node[], { entry }: Report): readonly Node[] {
  return documents.length > 0 ? documents : [toNode(null, entry && { source: entry, offset: 0 })]
}

/** An entry that cannot be read is a fault of the line that names it. */
export function placeAtEntry(error: YrefError, target: Target): YrefError {
  return placeFault(error, target.entryAt, target.options.fs?.cwd() ?? '.')
}

/** Runs work for each item in turn, and reports the progress. Long work lets signals and timers through. */
export async function inTurn<Item, T>(
  items: readonly Item[],
  work: (item: Item) => Promise<T>,
  progress?: Progress,
): Promise<T[]> {
  const results: T[] = []
  let pause = Date.now() + LONGEST_STRETCH_MS
  for (const item of items) {
    if (Date.now() > pause) {
      await nextTurn()
      pause = Date.now() + LONGEST_STRETCH_MS
    }
    progress?.(results.length, items.length)
    results.push(await work(item))
  }
  progress?.(items.length, items.length)
  return results
}
