import { nodeFs } from '#disk'
import type { Diagnostic } from '../errors/diagnostic.js'
import { YrefError } from '../errors/error.js'
import { guessOrList, quote } from '../errors/wording.js'
import { fastReader } from '../fast/fast-reader.js'
import type { FileSystem } from '../files/file-system.js'
import { isAbsolute, posixPaths, type Paths } from '../files/paths.js'
import type { EntryOptions } from '../open/entry.js'
import type { OpeningOptions } from '../open/sources.js'
import { KeptTags } from '../plugin/kept-tags.js'
import type { Advice, Plugin } from '../plugin/plugin.js'
import { mergeAdvice, register } from '../plugin/registry.js'
import type { Reader } from '../read/reader.js'
import { yaml11, yaml12, type ScalarTyper } from '../read/scalars.js'
import type { Rules } from '../resolve/rules.js'
import { defaultLimits, fillInLimits, type Limits } from '../run/limits.js'
import type { Quirks } from '../run/quirks.js'
import { isObject } from '../run/task.js'
import type { Loader } from './loader.js'

/** How a loader reads. A preset is an object of this type and nothing more. */
export interface LoaderOptions {
  /** The dialects and custom tags. The default is none. */
  plugins?: readonly Plugin[]
  /** Files and folders that may be read besides the entry's real folder. */
  allow?: readonly string[]
  /** Absolute paths that documents may use, each with the folder that it leads to, which is allowed. */
  mounts?: Readonly<Record<string, string>>
  /** The folder that the result is meant for, to warn of kept paths. The default is the entry's. */
  outputFolder?: string
  /** Where files come from. The default is the disk. */
  fs?: FileSystem
  /** The parser to try before `yaml`, or `'yaml'` for that alone. The default is `fastReader`. */
  reader?: Reader | 'yaml'
  /**
   * How plain scalars are typed: by the YAML 1.2 core schema (the default), by YAML 1.1 as PyYAML
   * reads it, or by a function. A `%YAML 1.1` directive selects 1.1 for its document.
   */
  scalars?: '1.2' | '1.1' | ScalarTyper
  /** What becomes of a tag that no plugin handles. The default is `error`; `drop` warns. */
  unknownTags?: 'error' | 'keep' | 'drop'
  /**
   * Tags to keep for another tool, even where a plugin has them. An item is a tag, a prefix
   * (`!!python/*`), a tag on one kind (`!reference sequence`), or one of the sets `cloudformation`,
   * `compose`, `gitlab`, `ansible`, `mkdocs` and `esphome`.
   */
  keepTags?: readonly string[]
  /**
   * Read what libyaml's family (PyYAML, go-yaml, Psych) reads though YAML forbids it, such as
   * brackets continued without indentation. It does not change how scalars are typed.
   */
  lenient?: boolean
  /** What becomes of a key that is defined twice. The default is `error`, or `last` if `lenient`. */
  duplicateKeys?: 'error' | 'last'
  /**
   * Whether a block scalar at the very end of a file ends with a line break even if the file does
   * not. The default is true, so that the final newline never changes a value. In PyYAML it does.
   */
  implyFinalNewline?: boolean
  /** Where to side with another tool. The default is nowhere. */
  quirks?: Quirks
  /** Bounds to use in place of the defaults. */
  limits?: Partial<Limits>
  /**
   * Keep parsed files between loads, until `invalidate` names them. The default is false. Give
   * another loader that has a cache, to share that one.
   */
  cache?: boolean | Loader
  /** Gets each warning when its load ends. The library itself never prints. */
  onWarning?: (warning: Diagnostic) => void
}

/** The options, checked and with their defaults. */
export interface CheckedOptions extends OpeningOptions, EntryOptions, Rules {
  readonly advice: Advice
  readonly outputFolder: string | undefined
  readonly paths: Paths
  readonly cwd: string
  readonly onWarning: LoaderOptions['onWarning']
}

type Rule = readonly [expected: string, test: (value: unknown) => boolean]

const oneOf = (...valid: unknown[]): Rule => [
  valid.map((each) => JSON.stringify(each)).join(' or '),
  (value) => valid.includes(value),
]
const aFunction: Rule = ['a function', (value) => typeof value === 'function']
const aCount: Rule = ['a number above 0', (value) => typeof value === 'number' && value > 0]
const aSwitch = oneOf(true, false)
const isPath = (value: unknown): boolean => typeof value === 'string' && value !== ''
const somePaths: Rule = [
  'an array of paths',
  (value) => Array.isArray(value) && value.every(isPath),
]

const QUIRKS: Record<keyof Quirks, Rule> = {
  firstMergeWins: aSwitch,
  anchorsSpanDocuments: aSwitch,
  ignoreVersion: aSwitch,
  droppedTagIsText: aSwitch,
  decodeBinary: aSwitch,
  pathsAsWritten: oneOf('entry', 'all'),
  entryMounts: somePaths,
}

const RULES: Record<keyof LoaderOptions, Rule> = {
  plugins: ['an array', Array.isArray],
  allow: somePaths,
  mounts: [
    'an object from absolute paths, such as "/config", to folders',
    (value) =>
      isObject(value) &&
      Object.entries(value).every(([prefix, folder]) => isAbsolute(prefix) && isPath(folder)),
  ],
  outputFolder: ['a path', isPath],
  fs: ['a FileSystem', (value) => isObject(value) && 'cwd' in value && 'read' in value],
  reader: ['"yaml" or a function', (value) => value === 'yaml' || typeof value === 'function'],
  scalars: [
    '"1.2", "1.1" or a function',
    (value) => value === '1.2' || value === '1.1' || typeof value === 'function',
  ],
  unknownTags: oneOf('error', 'keep', 'drop'),
  keepTags: ['an array of tags and sets', somePaths[1]],
  duplicateKeys: oneOf('error', 'last'),
  lenient: aSwitch,
  implyFinalNewline: aSwitch,
  quirks: ['an object', isObject],
  limits: ['an object', isObject],
  cache: [
    'true, false or a loader',
    (value) => typeof value === 'boolean' || (isObject(value) && 'invalidate' in value),
  ],
  onWarning: aFunction,
}

/**
 * Refuses unknown and ill-typed options. They often come from a config module that no compiler has
 * seen.
 */
function check(options: object, rules: Readonly<Record<string, Rule>>, prefix: string): void {
  for (const [name, value] of Object.entries(options)) {
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined
    if (!rule) {
      const { help } = guessOrList(name, Object.keys(rules), 'options')
      throw new YrefError('bad-option', `unknown option ${quote(prefix + name)}`, { help })
    }
    if (value !== undefined && !rule[1](value)) {
      throw new YrefError('bad-option', `the option ${prefix}${name} must be ${rule[0]}`)
    }
  }
}

/** Checks the options and fills in the defaults. */
export function checkOptions(options: LoaderOptions): CheckedOptions {
  check(options, RULES, '')
  const { plugins = [], fs = nodeFs(), scalars = '1.2', limits = {} } = options
  const { lenient = false, quirks = {}, mounts = {}, outputFolder } = options
  check(quirks, QUIRKS, 'quirks.')
  check(
    limits,
    Object.fromEntries(Object.keys(defaultLimits).map((name) => [name, aCount])),
    'limits.',
  )
  const registry = register(plugins)
  const { paths = posixPaths } = fs
  const cwd = fs.cwd()
  const allow = [...(options.allow ?? []), ...plugins.flatMap((plugin) => plugin.allow ?? [])]
  return {
    plugins: [...plugins],
    registry,
    secretFiles: plugins.flatMap((plugin) => plugin.secretFiles ?? []),
    advice: mergeAdvice(plugins),
    keptTags: new KeptTags(options.keepTags ?? []),
    fs,
    paths,
    cwd,
    allow: allow.map((path) => paths.resolve(cwd, path)),
    mounts: new Map(
      Object.entries(mounts).map(([prefix, folder]) => [prefix, paths.resolve(cwd, folder)]),
    ),
    outputFolder: outputFolder && paths.resolve(cwd, outputFolder),
    lenient,
    quirks,
    reader: options.reader === 'yaml' ? undefined : (options.reader ?? fastReader),
    scalars: scalars === '1.2' ? yaml12 : scalars === '1.1' ? yaml11 : scalars,
    unknownTags: options.unknownTags ?? 'error',
    duplicateKeys: options.duplicateKeys ?? (lenient ? 'last' : 'error'),
    implyFinalNewline: options.implyFinalNewline ?? true,
    limits: Object.freeze(fillInLimits(limits)),
    onWarning: options.onWarning,
  }
}
