import { diagnose, type Diagnostic } from '../errors/diagnostic.js'
import { listGlobWarnings } from '../files/glob-warnings.js'
import { runAsync, type Task } from '../run/task.js'
import type { GlobDependency } from '../source/dependencies.js'
import { Load } from './load.js'
import { checkOptions, type LoaderOptions } from './options.js'

/** Where to match a glob. */
export interface ExpandGlobOptions extends Pick<LoaderOptions, 'fs' | 'allow'> {
  /** The folder that the pattern starts from, which is allowed. The default is the working directory. */
  from?: string
}

/** What a glob matches. */
export interface GlobExpansion {
  /** The files, sorted by code point, as paths from the glob's folder. */
  readonly matches: readonly string[]
  /** Why it may have matched less than was meant, such as a folder that is missing or not allowed. */
  readonly warnings: readonly Diagnostic[]
  /** The folders in which a new name could change the matches. */
  readonly dependency: GlobDependency
}

/** Matches a glob just as `ctx.glob` does for a tag, but outside a load. */
export function expandGlob(
  pattern: string,
  { from = '.', ...options }: ExpandGlobOptions = {},
): Promise<GlobExpansion> {
  return runAsync(expand(pattern, from, options))
}

function* expand(pattern: string, from: string, options: LoaderOptions): Task<GlobExpansion> {
  const settings = checkOptions(options)
  const { sandbox, sources } = new Load(settings, { async: true, findsAll: false })
  for (const path of settings.allow) yield* sandbox.allow(path)
  const folder = yield* sandbox.allow(settings.paths.resolve(settings.cwd, from))
  const { matches, glob } = yield* sources.glob(pattern, folder, false)
  const doubts = yield* listGlobWarnings(glob, pattern, matches.length > 0, sandbox)
  const warnings = doubts.map(({ code, message, ...details }) =>
    diagnose('warning', code, message, details),
  )
  return { matches, warnings, dependency: glob.dependency }
}
