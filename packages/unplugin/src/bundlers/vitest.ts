import { existsSync } from 'node:fs'
import { resolve, sep } from 'node:path'
import type { Compiled } from '../compile/compiler.js'
import type { Selection } from '../compile/selection.js'

type DefineCacheKey = (generate: (module: { id: string }) => false | undefined) => void

/** What Vitest passes to `configureVitest`, as far as it is used. */
export interface VitestContext {
  /** `related` holds the changed files, under `--changed` and `related`. */
  vitest: { config: { related?: string[] } }
  /** Since Vitest 5. */
  defineCacheKeyGenerator?: DefineCacheKey
  /** Its name in Vitest 4. */
  experimental_defineCacheKeyGenerator?: DefineCacheKey
}

/** Keeps YAML out of `fsModuleCache`, whose key covers only the text of the imported file. */
export function avoidModuleCache(context: VitestContext, select: Selection): void {
  const define = context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator
  define?.(({ id }) => (select(id) === undefined ? undefined : false))
}

/** The files to pass to `addWatchFile`, which Vitest 5 follows. Vite reads each name as a URL. */
export function watchableFiles(
  file: string,
  { dependencies }: Pick<Compiled, 'dependencies'>,
): string[] {
  return dependencies.files.filter((each) => each !== resolve(file) && !/[?#%]/.test(each))
}

/**
 * Counts an imported file as changed if something that it depends on is. Before version 5, Vitest
 * follows only imports, but it loads them all before it compares them with this list.
 */
export function markIfChanged({ vitest }: VitestContext, file: string, outcome: Compiled): void {
  const { files, links, missing, globs } = outcome.dependencies
  const folders = globs.flatMap((glob) => glob.folders)
  const matters = (path: string): boolean => {
    const isIn = (above: string): boolean => (path + sep).startsWith(above + sep)
    if (files.includes(path) || links.some(isIn) || missing.some(isIn)) return true
    // A file that is gone may have been a match.
    return folders.some(isIn) && !existsSync(path)
  }
  const { related } = vitest.config
  if (related?.some((path) => matters(resolve(path)))) related.push(file)
}
