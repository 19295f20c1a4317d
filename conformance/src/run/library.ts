import {
  createLoader,
  nodeFs,
  toJson,
  toYaml,
  type Loader,
  type LoaderOptions,
  type Resolution,
} from '@yref/core'
import type { Action, Setup } from '../steps/setup.js'
import { capture, type Product } from './capture.js'
import { parseDocuments, type Driver } from '../steps/outcome.js'

/** Which twin of the loader's methods to call. */
export type Mode = 'sync' | 'async'

/** Carries out actions with a loader, whose options the steps of the scenario then adjust. */
export function libraryDriver(
  mode: Mode,
  optionsFor: (setup: Setup, action: Action) => LoaderOptions,
): Driver {
  return async (setup, action, folder) => {
    if (action.args || action.command === 'yamlplus-flatten') {
      throw new Error(`only the ${action.command} command can run this scenario`)
    }
    const options = adjust(optionsFor(setup, action), setup, folder)
    return await withEnv(setup.env, () =>
      capture(folder, (warn) => {
        const loader = createLoader({
          ...options,
          onWarning(warning) {
            options.onWarning?.(warning)
            // The drop-in prints none.
            if (action.command !== 'yaml-reference-cli') warn(warning)
          },
        })
        return act(loader, setup.entry, action, mode)
      }),
    )
  }
}

/** Puts the settings of a scenario over some options, and makes its folder the working directory. */
export function adjust(options: LoaderOptions, setup: Setup, folder: string): LoaderOptions {
  return {
    ...options,
    ...setup.options,
    fs: { ...nodeFs(), cwd: () => folder },
    allow: [...(options.allow ?? []), ...setup.allow],
    limits: { ...options.limits, ...setup.limits },
    unknownTags: setup.unknownTags ?? options.unknownTags,
  }
}

async function act(loader: Loader, entry: string, action: Action, mode: Mode): Promise<Product> {
  if (action.command === 'yref' && !action.format) {
    const values = mode === 'sync' ? loader.loadAllSync(entry) : await loader.loadAll(entry)
    // As `load` and the command have it, no document is one null.
    const documents = values.length > 0 ? values : [null]
    return { output: documents.map(show).join('\n'), documents: () => documents }
  }
  const resolution = mode === 'sync' ? loader.resolveSync(entry) : await loader.resolve(entry)
  const output = write(resolution, action)
  return { output, documents: () => parseDocuments(output) }
}

function write({ documents, entry }: Resolution, { command, format }: Action): string {
  const sortKeys = command === 'yaml-reference-cli'
  const [first] = documents
  if ((sortKeys ? entry.documents : documents).length > 1) {
    return format === 'yaml' ? toYaml(documents) : toJson(documents, { sortKeys })
  }
  if (!first) return 'null'
  return format === 'yaml' ? toYaml(first) : toJson(first, { sortKeys })
}

function show(value: unknown): string {
  return JSON.stringify(value, (_, each: unknown) => (typeof each === 'bigint' ? `${each}n` : each))
}

async function withEnv<T>(env: Setup['env'], run: () => Promise<T>): Promise<T> {
  const before = Object.fromEntries(Object.keys(env).map((name) => [name, process.env[name]]))
  setEnv(env)
  try {
    return await run()
  } finally {
    setEnv(before)
  }
}

function setEnv(env: Setup['env']): void {
  for (const [name, value] of Object.entries(env)) {
    if (value === undefined) Reflect.deleteProperty(process.env, name)
    else process.env[name] = value
  }
}
