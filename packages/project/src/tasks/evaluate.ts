import path from 'node:path'
import {
  createLoader,
  validate,
  YrefError,
  type Diagnostic,
  type Node,
  type Report,
  type Resolution,
} from '@yref/core'
import type { Target } from '../config/target.js'
import { itemsOf, mattersIn, render } from '../output/documents.js'
import { faultsOf } from '../report/faults.js'

/** Hears how far some long work has come. */
export type Progress = (done: number, total: number) => void

/** What became of one target. */
export interface Verdict {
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

/** Resolves a target, and stops at its first fault. Its warnings come even then: one may be the cause. */
export async function resolveTarget(
  target: Target,
  onWarning?: (warning: Diagnostic) => void,
): Promise<Resolution> {
  const { options, input, modules } = target
  const loader = createLoader({
    ...options,
    onWarning(warning) {
      options.onWarning?.(warning)
      onWarning?.(warning)
    },
  })
  try {
    // Sync is faster, but a user's tag may be async.
    return modules.length > 0 ? await loader.resolve(input) : loader.resolveSync(input)
  } catch (error) {
    throw error instanceof YrefError ? atEntry(error, target) : error
  }
}

/** Loads a target, and goes on after a fault to find the others. */
export async function inspect({ options, input, modules }: Target): Promise<Report> {
  const loader = createLoader(options)
  return modules.length > 0 ? loader.check(input) : loader.checkSync(input)
}

/** Judges a loaded target by its schema and, if it is to be written, by its format. */
export async function judge(target: Target, report: Report, isWritten: boolean): Promise<Verdict> {
  const { style, projectFile, modules } = target
  const { documents } = report
  const errors: Diagnostic[] = report.errors.map((error) => atEntry(error, target))
  const inputs = [...report.dependencies.files, ...modules, ...(projectFile ? [projectFile] : [])]
  let text: string | undefined
  try {
    const { schema, files = [] } = (await target.schema?.()) ?? {}
    inputs.push(...files)
    if (schema && documents)
      await validate(style.split ? itemsOf(documents) : orNull(documents, target), { schema })
    if (isWritten && documents) text = render(documents, style)
  } catch (error) {
    errors.push(...faultsOf(error))
  }
  const warnings = report.warnings.filter((each) => !isWritten || mattersIn(style.format, each))
  return { target, report, errors, warnings, inputs, text }
}

/** A file with no document is `null` to a schema, as it is in the output. */
function orNull(documents: readonly Node[], { entry }: Target): readonly Node[] {
  return documents.length > 0
    ? documents
    : createLoader().resolveSync({ text: 'null', path: entry }).documents
}

/** @internal An entry that cannot be read is a fault of the line that names it. */
export function atEntry(error: YrefError, { entryAt, options }: Target): YrefError {
  if (error.location || !entryAt) return error
  // A guess starts from the working directory, but that line's path from its own folder.
  const help = error.help?.replace(/(?<=did you mean ")[^"\\]+/, (guess) => {
    const file = path.resolve(options.fs?.cwd() ?? '.', guess)
    return path.relative(entryAt.source.folder, file).replaceAll(path.sep, '/')
  })
  const placed = new YrefError(error.code, error.message, { at: entryAt, help })
  return Object.defineProperty(placed, 'dependencies', { value: error.dependencies })
}

/** Runs work for each item in turn, and reports the progress. */
export async function inTurn<Item, T>(
  items: readonly Item[],
  work: (item: Item) => Promise<T>,
  progress?: Progress,
): Promise<T[]> {
  const results: T[] = []
  for (const item of items) {
    progress?.(results.length, items.length)
    results.push(await work(item))
  }
  progress?.(items.length, items.length)
  return results
}
