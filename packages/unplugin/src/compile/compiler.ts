import {
  createLoader,
  nodeFs,
  toValue,
  YrefError,
  type Dependencies,
  type Diagnostic,
  type FileSystem,
} from '@yref/core'
import { Snapshot } from '@yref/project/internal'
import type { Options } from '../options.js'
import { prepareOptions, type OptionsFor } from './loader-options.js'
import { moduleText } from './module-text.js'
import { createSelection, type Selection } from './selection.js'

/** What became of one imported file. A failure has dependencies too, so that it can be mended. */
export interface Compiled {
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
  readonly compile: (file: string) => Promise<Compiled>
}

/** A file that never stops changing must not hang the build. */
const MOST_ATTEMPTS = 3

/** Checks the options, and makes the compiler for them. */
export function createCompiler({ include, exclude, ...given }: Options): Compiler {
  const optionsFor = prepareOptions(given)
  const { fs = nodeFs(), onWarning } = given
  const cwd = fs.cwd()
  return {
    select: createSelection({ include, exclude }),
    async compile(file) {
      for (let attempts = 1; ; attempts++) {
        const snapshot = new Snapshot()
        const result = await load(file, optionsFor, snapshot.observe(fs, cwd))
        // A bundler starts to watch after the load, and would miss an edit made during it.
        if (attempts < MOST_ATTEMPTS && snapshot.isStale()) continue
        for (const warning of result.warnings) onWarning?.(warning)
        return { ...result, snapshot }
      }
    },
  }
}

async function load(
  file: string,
  optionsFor: OptionsFor,
  fs: FileSystem,
): Promise<Omit<Compiled, 'snapshot'>> {
  const warnings: Diagnostic[] = []
  const settingFiles: string[] = []
  const withSettings = (found: Compiled['dependencies']): Compiled['dependencies'] => ({
    ...found,
    files: [...new Set([...found.files, ...settingFiles])],
  })
  let dependencies: Compiled['dependencies'] = { files: [file], globs: [], missing: [], links: [] }
  try {
    const { options, projectFile } = await optionsFor(file, fs)
    if (projectFile) settingFiles.push(projectFile)
    const loader = createLoader({ ...options, onWarning: (warning) => warnings.push(warning) })
    const resolution = await loader.resolve(file)
    dependencies = resolution.dependencies
    const values = resolution.documents.map(toValue)
    const code = moduleText(values.length > 1 ? values : (values[0] ?? null))
    return { code, errors: [], warnings, dependencies: withSettings(dependencies) }
  } catch (error) {
    if (!(error instanceof YrefError)) throw error
    const errors = error.errors.map((each) => each.toJSON())
    // A fault of the project file comes with no dependencies, and must be watched too.
    if (!error.dependencies && error.location) settingFiles.push(error.location.path)
    return { errors, warnings, dependencies: withSettings(error.dependencies ?? dependencies) }
  }
}
