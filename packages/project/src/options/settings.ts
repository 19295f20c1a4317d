import type { Limits, LoaderOptions, Node, Value } from '@yref/core'
import type { PresetName } from './dialects.js'

/** The formats that a result can be written in. */
export const FORMATS = ['yaml', 'json', 'jsonl'] as const

/** One of those formats. */
export type Format = 'yaml' | 'json' | 'jsonl'

/** What can be done with `$ref`. */
export const REF_MODES = ['bundle', 'inline', 'check'] as const

/** The indents that some format takes. */
export const INDENTS: readonly number[] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]

/** How a result is written. */
export interface Style {
  /** The default is what the output's extension says, or else `yaml`. */
  format?: Format
  /** Sort the keys of every mapping. */
  sortKeys?: boolean
  /** Make a document of each item of a top-level list, but for those that are null. */
  split?: boolean
  /** Keep the comments, blank lines and brackets of the files. Only YAML has a layout to keep. */
  keepLayout?: boolean
  /** Spaces for each level: 2 to 9 for YAML, and 0 to 9 for JSON. Text that `keepLayout` copies keeps its own. */
  indent?: number
  /** Text to put at the top, as a comment. It is an error for a format that has no comments. */
  header?: string
}

/** Everything that shapes a result: the command's flags, and the keys of a project file. */
export interface Settings
  extends Style, Pick<LoaderOptions, 'allow' | 'mounts' | 'lenient' | 'unknownTags' | 'keepTags'> {
  /** The variables of `!format`. */
  vars?: Readonly<Record<string, Value | Node>>
  /** The environment variables that may be read, as names or patterns: `PORT`, `APP_*`, `*`. */
  env?: readonly string[]
  /** Only one dialect, as its upstream tool reads it. */
  preset?: PresetName
  /** What to do with `$ref`. By default it is ordinary data. */
  refs?: 'bundle' | 'inline' | 'check'
  /** The folder that `!xref` paths start from. */
  root?: string
  /** Modules that hold plugins, by path or by package name. */
  plugins?: readonly string[]
  /** Bounds to use in place of the defaults. */
  limits?: Partial<Limits>
  /** A JSON Schema file that the result must fit. */
  schema?: string
  /** The file to write. */
  output?: string
}

/** Lays settings over each other: lists and mappings add up, and of other values the last wins. */
export function mergeSettings(...layers: readonly Settings[]): Settings {
  return layers.reduce<Settings>(
    (under, over) => ({
      ...under,
      ...Object.fromEntries(Object.entries(over).filter(([, value]) => value !== undefined)),
      allow: [...(under.allow ?? []), ...(over.allow ?? [])],
      keepTags: [...(under.keepTags ?? []), ...(over.keepTags ?? [])],
      plugins: [...(under.plugins ?? []), ...(over.plugins ?? [])],
      env: [...(under.env ?? []), ...(over.env ?? [])],
      vars: { ...under.vars, ...over.vars },
      mounts: { ...under.mounts, ...over.mounts },
      limits: { ...under.limits, ...over.limits },
    }),
    {},
  )
}
