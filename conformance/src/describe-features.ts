import { fileURLToPath } from 'node:url'
import type { LoaderOptions } from '@yref/core'
import { openapi } from '@yref/openapi'
import { overlay, type OverlayPlugin } from '@yref/overlay'
import { describe, test } from 'vitest'
import { readFeatures } from './gherkin/features.js'
import { libraryDriver, type Mode } from './run/library.js'
import { runScenario } from './run/scenario.js'
import type { Setup } from './steps/setup.js'

/** How to run the scenarios. */
export interface FeatureOptions {
  /** Leave out the sync loads, for a plugin whose handlers return promises. The default is false. */
  asyncOnly?: boolean
}

/**
 * Defines a sync and an async vitest test for each scenario of the `.feature` files beneath a
 * folder. It throws if the folder is missing or holds no scenario.
 *
 * @param folder - A path from the working directory, or a file URL.
 * @param options - The loader's options. A scenario's files are in a fresh folder on disk, which is
 *   the loader's working directory, so `fs` is not used.
 * @param how - Which loads to run.
 *
 * @example
 * ```ts
 * describeFeatures(new URL('features', import.meta.url), { plugins: [shout()] })
 * ```
 */
export function describeFeatures(
  folder: string | URL,
  options: LoaderOptions,
  how: FeatureOptions = {},
): void {
  const isUrl = typeof folder !== 'string' || folder.startsWith('file://')
  const scenarios = readFeatures(isUrl ? fileURLToPath(folder) : folder)
  const modes: Mode[] = how.asyncOnly ? ['async'] : ['sync', 'async']
  const optionsFor = (setup: Setup): LoaderOptions => {
    if (setup.preset !== undefined || setup.root !== undefined)
      throw new Error('a preset or a root is not a step here: pass its options to describeFeatures')
    const plugins = [
      ...(options.plugins ?? []),
      ...(setup.refs ? [openapi({ refs: setup.refs })] : []),
    ]
    return withVariables({ ...options, plugins }, setup.overlay)
  }

  for (const file of new Set(scenarios.map((scenario) => scenario.file))) {
    // Scenarios set environment variables, so they must not overlap.
    describe(file, { concurrent: false }, () => {
      for (const scenario of scenarios.filter((each) => each.file === file)) {
        for (const mode of modes) {
          test(`${scenario.name} (line ${scenario.line}, ${mode})`, () =>
            runScenario(scenario, libraryDriver(mode, optionsFor)))
        }
      }
    })
  }
}

/** Gives the overlay plugin the variables of a scenario, and adds that plugin if it is missing. */
function withVariables(options: LoaderOptions, { vars, env }: Setup['overlay']): LoaderOptions {
  if (Object.keys(vars).length === 0 && env.length === 0) return options
  const { plugins = [] } = options
  const own = plugins.find(
    (each): each is OverlayPlugin => each.name === 'overlay' && 'options' in each,
  )
  const plugin = overlay({
    vars: { ...own?.options.vars, ...vars },
    env: [...(own?.options.env ?? []), ...env],
  })
  return { ...options, plugins: [...plugins.filter((each) => each !== own), plugin] }
}
