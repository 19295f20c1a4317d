import type { Dependencies } from '@yref/core'
import { Workspace, type WorkspaceOptions } from '../config/workspace.js'
import { unpackFaults } from '../report/faults.js'
import { repeatOnChange, type Watcher } from '../watch/session.js'
import { build, type BuildResult } from './build.js'

/**
 * Builds, and builds again whenever an input, a schema or the project file changes. The listener
 * gets each result, with the number of files that are watched. Modules are not watched.
 */
export function watchBuild(
  options: Omit<WorkspaceOptions, 'fs'>,
  what: readonly string[],
  listener: (result: BuildResult, files: number) => unknown,
): Watcher {
  return repeatOnChange((fs) => {
    const workspace = new Workspace({ ...options, fs })
    let dependencies: Dependencies | undefined
    let previous: string | undefined
    return async (changed) => {
      for (const path of changed) workspace.invalidate(path)
      const result = await build(workspace, what).catch((error: unknown): BuildResult => {
        const diagnostics = unpackFaults(error)
        // No edit can mend a fault in the usage.
        if (!dependencies && !diagnostics[0]?.location) throw error
        return { built: [], diagnostics, evaluations: [] }
      })
      dependencies = mergeDependencies(result, dependencies)
      const shape = JSON.stringify([dependencies, result.diagnostics.map(({ code }) => code)])
      const isAffected = dependencies.files.some((file) => changed.has(file))
      const hasWritten = result.built.some(({ state }) => state === 'written')
      if (isAffected || hasWritten || shape !== previous)
        await listener(result, dependencies.files.length)
      previous = shape
      return dependencies
    }
  })
}

/**
 * All that a build depends on. While the project file is broken, what the last build read is still
 * watched.
 */
function mergeDependencies(
  { evaluations, diagnostics }: BuildResult,
  last: Dependencies | undefined,
): Dependencies {
  const all =
    evaluations.length === 0 && last ? [last] : evaluations.map(({ report }) => report.dependencies)
  const faulty = diagnostics.flatMap(({ location }) => location?.path ?? [])
  return {
    files: [
      ...new Set([
        ...all.flatMap(({ files }) => files),
        ...evaluations.flatMap(({ inputs }) => inputs),
        ...faulty,
      ]),
    ],
    globs: [
      ...all.flatMap(({ globs }) => globs),
      ...evaluations.flatMap(({ target }) => target.entryGlob ?? []),
    ],
    missing: all.flatMap(({ missing }) => missing),
    links: all.flatMap(({ links }) => links),
    edges: [],
  }
}
