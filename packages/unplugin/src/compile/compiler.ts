import {
  createLoader,
  toValue,
  YrefError,
  type Dependencies,
  type Diagnostic,
  type LoaderOptions,
} from '@yref/core'
import { Snapshot } from '@yref/project/internal'
import type { Options } from '../options.js'
import { loaderOptionsOf } from './loader-options.js'
import { moduleText } from './module-text.js'
import { selectionOf, type Selection } from './selection.js'

/** What became of one imported file. A failure has dependencies too, so that it can be mended. */
export interface Outcome {
  /** The module, unless there are errors. */
  readonly code?: string
  /** Why there is no module. */
  readonly errors: readonly Diagnostic[]
  /** What is probably wrong. */
  readonly warnings: readonly Diagnostic[]
  /** What to tell the bundler to watch. */
  readonly dependencies: Omit<Dependencies, 'edges'>
  /** The disk as the load saw it. */
  readonly snapshot: Snapshot
}

/** The part of the plugin that knows no bundler. */
export interface Compiler {
  /** Gives the file that a module id names, if it is one to compile. */
  readonly select: Selection
  /** Turns a YAML file into a module. */
  readonly compile: (file: string) => Promise<Outcome>
}

/** A file that never stops changing must not hang the build. */
const MOST_ATTEMPTS = 3

/** Checks the options, and makes the compiler for them. */
export function createCompiler({ include, exclude, ...given }: Options): Compiler {
  const { fs, onWarning, ...options } = loaderOptionsOf(given)
  const cwd = fs.cwd()
  return {
    select: selectionOf({ include, exclude }),
    async compile(file) {
      for (let attempts = 1; ; attempts++) {
        const snapshot = new Snapshot()
        const result = await load(file, { ...options, fs: snapshot.observe(fs, cwd) })
        // A bundler starts to watch after the load, and would miss an edit made during it.
        if (attempts < MOST_ATTEMPTS && snapshot.isStale()) continue
        for (const warning of result.warnings) onWarning?.(warning)
        return { ...result, snapshot }
      }
    },
  }
}

async function load(file: string, options: LoaderOptions): Promise<Omit<Outcome, 'snapshot'>> {
  const warnings: Diagnostic[] = []
  const loader = createLoader({ ...options, onWarning: (warning) => warnings.push(warning) })
  let dependencies: Outcome['dependencies'] = { files: [file], globs: [], missing: [], links: [] }
  try {
    const resolution = await loader.resolve(file)
    dependencies = resolution.dependencies
    const values = resolution.documents.map(toValue)
    const code = moduleText(values.length > 1 ? values : (values[0] ?? null))
    return { code, errors: [], warnings, dependencies }
  } catch (error) {
    if (!(error instanceof YrefError)) throw error
    const errors = error.errors.map((each) => each.toJSON())
    return { errors, warnings, dependencies: error.dependencies ?? dependencies }
  }
}
