import path from 'node:path'
import { YrefError, type Diagnostic, type Report } from '@yref/core'
import type { Settings, Target, Workspace } from '@yref/project'
import {
  ENTRY_KEYS,
  isInside,
  listDialectWords,
  listEnvironmentTags,
  recognizePreset,
} from '@yref/project/internal'

/**
 * The codes of faults that depend on the flags that a file is built with, or that mean that another
 * tool reads it.
 */
const DEPENDS_ON_FLAGS = [
  'env-not-allowed',
  'env-not-set',
  'stray-marker',
  'path-moved',
  'untrusted',
]
/** The codes of faults that may go away once a file is loaded as a fragment of its entry. */
const DEPENDS_ON_ENTRY = [
  'secret-not-found',
  'variable-not-set',
  'path-not-found',
  'outside-sandbox',
]

/** The settings for a file that no target names, and the tags and directives that they make active. */
export interface Guess {
  readonly target: Target
  readonly tags: ReadonlySet<string>
}

/** Makes targets of the files that seem to be entries, and remembers its guess for each folder. */
export class Guesser {
  readonly #workspace: Workspace
  readonly #root: string
  readonly #guesses = new Map<string, Promise<Guess>>()

  constructor(workspace: Workspace, root: string) {
    this.#workspace = workspace
    this.#root = root
  }

  async guess(file: string): Promise<Guess> {
    const folder = path.dirname(file)
    const guess = this.#guesses.get(folder) ?? this.#guessAnew(file)
    this.#guesses.set(folder, guess)
    const { target, tags } = await guess
    return { target: { ...target, entry: file, input: file, schema: undefined }, tags }
  }

  async #guessAnew(file: string): Promise<Guess> {
    // A project file that is broken is reported as such, and its files are then treated as if it were absent.
    const own = await this.#workspace.forFile(file).catch((error: unknown) => {
      if (!(error instanceof YrefError)) throw error
    })
    const target = own?.projectFile
      ? own
      : await this.#workspace.with({ config: false }).forFile(file, await this.#guessSettings(file))
    return { target, tags: listDialectWords(target.options) }
  }

  async #guessSettings(file: string): Promise<Settings> {
    // The editor's environment is not the one that the files are loaded in.
    const common: Settings = {
      allow: [this.#root],
      lenient: true,
      unknownTags: 'keep',
      keepTags: listEnvironmentTags(),
    }
    for (
      let folder = path.dirname(file);
      isInside(this.#root, folder);
      folder = path.dirname(folder)
    ) {
      const known = await recognizePreset(this.#workspace.fs, folder)
      if (known) return { ...common, ...known }
      if (folder === this.#root) break
    }
    return { ...common, plugins: ['@yref/overlay'] }
  }
}

/** Whether some words that look like tags, directives and telling keys include one that a loader would act on. */
export function usesDialect(words: ReadonlySet<string>, { tags }: Guess): boolean {
  return [...words].some((word) => tags.has(word) || ENTRY_KEYS.includes(word))
}

/** Whether a fault of a guessed entry is one whatever flags it is built with. */
export function isSure(fault: Diagnostic): boolean {
  const dependsOnOptions = fault instanceof YrefError && fault.dependsOnOptions === true
  return !dependsOnOptions && !DEPENDS_ON_FLAGS.includes(fault.code)
}

/** Whether a fault is one even if the file should turn out to be a fragment of an entry that is yet to be found. */
export function isSureInFragment({ code }: Diagnostic, { uses }: Report): boolean {
  if (code === 'file-not-found')
    return !uses.some(
      (use) => use.kind === 'file' && use.from !== undefined && use.paths.length === 0,
    )
  return !DEPENDS_ON_ENTRY.includes(code)
}
