import type { LoaderOptions } from '@yref/core'
import type { OpenApiOptions } from '@yref/openapi'

/** The commands that a scenario can stand for. */
export type Command = 'yref' | 'yaml-reference-cli' | 'yamlplus-flatten'

/** What a scenario does with its input. */
export interface Action {
  /** The command to run, or to imitate with the library. */
  readonly command: Command
  /** The text that `yref` is to write. Without it, the scenario wants values. */
  readonly format?: 'yaml' | 'json'
  /** The whole command line, if the scenario spells it out. Only a command can run this. */
  readonly args?: readonly string[]
}

/** The files and settings of a scenario. Paths start from its folder. */
export interface Setup {
  /** The text of the entry. */
  input?: string
  /** The path of the entry. */
  entry: string
  /** The other files' text, by path. */
  readonly files: Map<string, string>
  /** The symbolic links' targets, by path. */
  readonly links: Map<string, string>
  /** The paths to allow. */
  readonly allow: string[]
  /** Environment variables to set, or with `undefined` to remove. */
  readonly env: Record<string, string | undefined>
  /** What `yamlplus-flatten` registers, each with the flag that does it. */
  readonly register: { readonly flag: string; readonly path: string }[]
  /** Limits to use in place of the defaults. */
  readonly limits: Record<string, number>
  /** Other loader options that steps have set. */
  readonly options: Pick<LoaderOptions, 'lenient' | 'mounts' | 'keepTags'>
  /** What `--var` sets and `--env` admits. */
  readonly overlay: { readonly vars: Record<string, string>; readonly env: string[] }
  /** The name of a preset, as the command spells it. */
  preset?: string
  /** What `--refs` says. */
  refs?: OpenApiOptions['refs']
  /** The root of `!xref`. */
  root?: string
  /** What becomes of unknown tags. */
  unknownTags?: LoaderOptions['unknownTags']
}

/** The setup of a scenario before its first step. */
export function emptySetup(): Setup {
  return {
    entry: 'input.yaml',
    files: new Map(),
    links: new Map(),
    allow: [],
    env: {},
    register: [],
    limits: {},
    options: {},
    overlay: { vars: {}, env: [] },
  }
}
