import {
  createLoader,
  type Diagnostic,
  type Input,
  type Limits,
  type Loader,
  type LoaderOptions,
  type Plugin,
  type Resolution,
} from '@yref/core'
import { fastReader } from '@yref/fast-reader'
import { include, preset as homeAssistant } from '@yref/include'
import { io, preset as yamlIo } from '@yref/io'
import { preset as yamlReference, reference } from '@yref/reference'
import { xref, preset as yamlplus } from '@yref/xref'
import { report } from '../output/terminal.js'
import { pairsOf } from './pairs.js'
import { inputFor } from './input.js'

/** The loader options of each `--preset`. */
export const PRESETS = {
  reference: () => yamlReference(),
  yamlplus: (root) => yamlplus({ root }),
  'yaml-io': () => yamlIo(),
  'home-assistant': () => homeAssistant(),
} satisfies Record<string, (root: string | undefined) => LoaderOptions>

/** The flags that every subcommand takes. */
export interface SharedFlags {
  allow?: string[]
  mount?: string[]
  lenient?: boolean
  root?: string
  preset?: keyof typeof PRESETS
  unknownTags?: LoaderOptions['unknownTags']
  plugin?: string[]
  config?: string
  limits: Partial<Limits>
}

/** A loader, set up as the flags say. */
export class Workspace {
  readonly options: LoaderOptions
  readonly loader: Loader
  /** The files of the user's modules. */
  readonly modules: readonly string[]

  constructor(options: LoaderOptions, modules: readonly string[]) {
    this.options = options
    this.loader = createLoader(options)
    this.modules = modules
  }

  /** Flags win over the config module, which wins over the preset. Plugins and paths add up. */
  static async open(flags: SharedFlags): Promise<Workspace> {
    const { root, preset } = flags
    const base: LoaderOptions = preset
      ? PRESETS[preset](root)
      : { plugins: [reference(), xref({ root }), io(), include()] }

    let config: LoaderOptions = {}
    const added: Plugin[] = []
    const modules: string[] = []
    if (flags.config !== undefined || flags.plugin) {
      const { importConfig, importPlugins } = await import('./user-modules.js')
      const configured = flags.config === undefined ? [] : [await importConfig(flags.config)]
      const plugged = await Promise.all((flags.plugin ?? []).map(importPlugins))
      config = Object.fromEntries(
        Object.entries(configured[0]?.value ?? {}).filter(([, value]) => value !== undefined),
      )
      added.push(...(config.plugins ?? []), ...plugged.flatMap(({ value }) => value))
      modules.push(...[...configured, ...plugged].map(({ file }) => file))
    }

    // The flag wins over the root that a module's own `xref()` has, or lacks.
    const own = added.findIndex((plugin) => plugin.name === 'xref')
    if (root !== undefined && own >= 0) added[own] = xref({ root })
    const builtIn = (base.plugins ?? []).filter(
      ({ name }) => !added.some((plugin) => plugin.name === name),
    )
    const options: LoaderOptions = {
      reader: fastReader,
      ...base,
      ...config,
      plugins: [...builtIn, ...new Set(added)],
      allow: [base.allow, config.allow, flags.allow, root].flatMap((paths) => paths ?? []),
      unknownTags: flags.unknownTags ?? config.unknownTags ?? base.unknownTags,
      ...(flags.lenient && { lenient: true, duplicateKeys: 'last' }),
      mounts: { ...config.mounts, ...pairsOf('--mount', '/PREFIX=DIR', flags.mount) },
      quirks: { ...base.quirks, ...config.quirks },
      limits: { ...config.limits, ...flags.limits },
    }
    return new Workspace(options, modules)
  }

  /** The same, for a result that is written to a folder. */
  writingTo(outputFolder: string): Workspace {
    return new Workspace({ ...this.options, outputFolder }, this.modules)
  }

  /** What a FILE argument means. */
  input(file: string): Promise<Input> {
    return inputFor(file, this.loader.limits.fileBytes)
  }

  /** The options, with each warning added to a list as well as given to the config's own listener. */
  collectingInto(warnings: Diagnostic[]): LoaderOptions {
    const onWarning = (warning: Diagnostic): void => {
      warnings.push(warning)
      this.options.onWarning?.(warning)
    }
    return { ...this.options, onWarning }
  }

  /** Resolves a FILE argument, and shows its warnings even if it fails: one may be the cause. */
  async resolve(file: string): Promise<Resolution> {
    const input = await this.input(file)
    const warnings: Diagnostic[] = []
    const loader = createLoader(this.collectingInto(warnings))
    try {
      // Sync is faster, but a user's tag may be async.
      return this.modules.length > 0 ? await loader.resolve(input) : loader.resolveSync(input)
    } finally {
      await report(warnings)
    }
  }
}
