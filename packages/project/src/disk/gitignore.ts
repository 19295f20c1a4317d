import path from 'node:path'
import type { FileSystem } from '@yref/core'
import type { Ignore } from 'ignore'
import { tryGit } from './git.js'
import { findRepository, foldersUpFrom, probeKind } from '../system/real-path.js'
import { relativeName } from '../report/names.js'

const LARGEST = 2 ** 20

/** The patterns of one ignore file, and the folder that they start from. */
type Rules = readonly [folder: string, patterns: Ignore]

/** Whether git would commit a real path: it lies in a repository, and is tracked or not ignored. */
export async function wouldBeCommitted(fs: FileSystem, file: string): Promise<boolean> {
  const folder = await findRepository(fs, path.dirname(file))
  if (folder === undefined) return false
  const checkout = { folder, ignoresEnvironment: true }
  const ignored = await tryGit(checkout, ['check-ignore', '-q', '--', file])
  return ignored ? ignored.isNo : !(await new Gitignore(fs, folder).ignores(file, false))
}

/** Reads `.gitignore` files as git does, for where git cannot be asked. */
export class Gitignore {
  readonly #fs: FileSystem
  readonly #top: string
  readonly #rules = new Map<string, Promise<readonly Rules[]>>()

  /** `top` is the folder that was named. It is looked into even if a file above it ignores it. */
  constructor(fs: FileSystem, top: string) {
    this.#fs = fs
    this.#top = top
  }

  /** Whether a path beneath the top is ignored, itself or by a folder above it. */
  async ignores(file: string, isFolder: boolean): Promise<boolean> {
    if (file === this.#top) return false
    const folder = path.dirname(file)
    return (
      (await this.ignores(folder, true)) || matches(await this.#inForce(folder), file, isFolder)
    )
  }

  #inForce(folder: string): Promise<readonly Rules[]> {
    const read = async (): Promise<Rules[]> => [
      ...(await (folder === this.#top ? this.#aboveTop() : this.#inForce(path.dirname(folder)))),
      ...(await this.#read(folder, '.gitignore')),
    ]
    const rules = this.#rules.get(folder) ?? read()
    this.#rules.set(folder, rules)
    return rules
  }

  async #aboveTop(): Promise<Rules[]> {
    const root = await findRepository(this.#fs, this.#top)
    if (root === undefined) return []
    const rules: Rules[] = []
    for await (const folder of foldersUpFrom(this.#fs, this.#top))
      if (folder !== this.#top) rules.unshift(...(await this.#read(folder, '.gitignore')))
    rules.unshift(...(await this.#read(root, '.git/info/exclude')))
    return rules.filter((each) => each[0] === this.#top || !matches([each], this.#top, true))
  }

  async #read(folder: string, name: string): Promise<Rules[]> {
    const file = path.join(folder, name)
    if ((await probeKind(this.#fs, file)) !== 'file') return []
    // Its types describe an ES module, and its CommonJS export has itself as `default` to match.
    const { default: library } = await import('ignore')
    const text = new TextDecoder().decode(await this.#fs.read(file, LARGEST))
    return [[folder, library.default({ ignoreCase: false, allowRelativePaths: true }).add(text)]]
  }
}

/** The nearest file that speaks of a path has the last word. */
function matches(rules: readonly Rules[], file: string, isFolder: boolean): boolean {
  for (const [folder, patterns] of rules.toReversed()) {
    const name = relativeName(file, folder)
    // The library would also blame a folder on the way, though a nearer file has taken that back.
    for (const { index } of name.matchAll(/\//g)) {
      const step = name.slice(0, index + 1)
      if (patterns.ignores(step)) patterns.add(`!/${step.replace(/[*?[\\]/g, '\\$&')}`)
    }
    const { ignored, unignored } = patterns.test(isFolder ? `${name}/` : name)
    if (ignored || unignored) return ignored
  }
  return false
}
