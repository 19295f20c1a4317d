import path from 'node:path'
import {
  createLoader,
  type Diagnostic,
  type Input,
  type Limits,
  type Loader,
  type LoaderOptions,
  type Resolution,
} from '@yref/core'
import {
  composeOptions,
  importConfig,
  importPlugins,
  OVERLAY_MODULE,
  provideLibraries,
  type PresetName,
} from '@yref/project/internal'
import { report } from '../output/terminal.js'
import { pairsOf } from './pairs.js'
import { inputFor } from './input.js'

/** The flags that every subcommand takes. */
export interface SharedFlags {
  allow?: string[]
  mount?: string[]
  lenient?: boolean
  root?: string
  preset?: PresetName
  unknownTags?: LoaderOptions['unknownTags']
  keepTags?: string[]
  var?: string[]
  env?: string[]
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

  /** Imports the user's modules, and lays the flags over what they say. */
  static async open(flags: SharedFlags): Promise<Workspace> {
    // bundle.js puts the libraries beside the command.
    if (flags.config !== undefined || flags.plugin?.length)
      provideLibraries(path.join(__dirname, 'libraries'))
    const configs = flags.config === undefined ? [] : [await importConfig(flags.config)]
    const plugins = await Promise.all(
      (flags.plugin ?? []).filter((name) => name !== OVERLAY_MODULE).map((name) => importPlugins(name)),
    )
    const options = composeOptions(configs[0]?.value ?? {}, {
      preset: flags.preset,
      root: flags.root,
      overlay: flags.plugin?.includes(OVERLAY_MODULE),
      vars: pairsOf('--var', 'NAME=VALUE', flags.var),
      env: flags.env,
      plugins: plugins.flatMap(({ value }) => value),
      allow: flags.allow,
      keepTags: flags.keepTags?.flatMap((list) => list.trim().split(/\s*,\s*/)),
      unknownTags: flags.unknownTags,
      ...(flags.lenient && { lenient: true, duplicateKeys: 'last' }),
      mounts: pairsOf('--mount', '/PREFIX=DIR', flags.mount),
      limits: flags.limits,
    })
    return new Workspace(
      options,
      [...configs, ...plugins].map(({ file }) => file),
    )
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
  async resolve(
    file: string,
    matters: (warning: Diagnostic) => boolean = () => true,
  ): Promise<Resolution> {
    const input = await this.input(file)
    const warnings: Diagnostic[] = []
    const loader = createLoader(this.collectingInto(warnings))
    try {
      // Sync is faster, but a user's tag may be async.
      return this.modules.length > 0 ? await loader.resolve(input) : loader.resolveSync(input)
    } finally {
      await report(warnings.filter(matters))
    }
  }
}
