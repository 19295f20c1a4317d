import path from 'node:path'
import {
  YrefError,
  type GlobDependency,
  type Input,
  type LoaderOptions,
  type LoadOptions,
  type Place,
} from '@yref/core'
import type { Style } from '../options/settings.js'
import { relativeName } from '../report/names.js'

/** One entry, with all that shapes its result. A target whose entry is a glob makes several. */
export interface Target {
  /** Its name in the project file. A file that was named directly has none. */
  readonly name?: string
  /** The entry's path. */
  readonly entry: string
  /** What to load: that path, or the text that stands for it. */
  readonly input: Input
  /** The file to write, if there is one. */
  readonly output?: string
  /** How to write the result. */
  readonly style: Style & Required<Pick<Style, 'format'>>
  /** The options for `createLoader`. The targets of one workspace share their parsed files. */
  readonly options: LoaderOptions
  /** The project file that it takes settings from, if any. */
  readonly projectFile?: string
  /** The files of the user's modules, whose tags may need an async load. */
  readonly modules: readonly string[]
  /** Reads its JSON Schema, if it has one, and tells which files that is made of. */
  readonly schema?: () => Promise<{
    /** For the `schema` option of a load. */
    schema: LoadOptions['schema']
    /** The real paths of its files. */
    files: readonly string[]
  }>
  /** @internal Reads a schema that the entry itself names, which must lie where the entry may read. */
  readonly readNamedSchema?: (
    file: string,
    entryFolder: string,
  ) => ReturnType<NonNullable<Target['schema']>>
  /** @internal Where the project file names the entry. */
  readonly entryAt?: Place
  /** @internal The glob that found the entry, if one did. */
  readonly entryGlob?: GlobDependency
  /** @internal Where the project file names the output. */
  readonly outputAt?: Place
  /** @internal Refuses an output that the project file may not write. */
  readonly checkOutput?: () => Promise<void>
  /** @internal Whether the format was only guessed. */
  readonly isFormatGuessed: boolean
  /** @internal Whether `$ref`s are followed though nothing says what becomes of them. */
  readonly isRefsGuessed: boolean
}

/** A target's name for a person: `:prod`, its entry's path from a folder, or for one of a glob's both. */
export function describeTarget(target: Target, from?: string): string {
  const { name, entry, entryGlob } = target
  const file = relativeName(entry, from)
  if (name === undefined) return file
  return entryGlob ? `:${name} (${file})` : `:${name}`
}

/** Moves a fault that has no place to the line of the project file that led to it. */
export function placeFault(error: YrefError, at: Place | undefined, cwd?: string): YrefError {
  if (error.location || !at) return error
  let { help } = error
  let suggestion = error.suggestion?.text
  if (suggestion !== undefined && cwd !== undefined) {
    // The guess starts from the working directory, but that line's path from its own folder.
    const guess = `"${suggestion}"`
    suggestion = relativeName(path.resolve(cwd, suggestion), at.source.folder)
    help = help?.replace(guess, () => `"${suggestion}"`)
  }
  const placed = new YrefError(error.code, error.message, {
    at,
    help,
    options: error.options,
    suggestion,
  })
  return Object.defineProperty(placed, 'dependencies', { value: error.dependencies })
}
