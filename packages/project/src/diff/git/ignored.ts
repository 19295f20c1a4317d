import path from 'node:path'
import { askGit, type Checkout } from './git.js'

const LIST = ['ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--directory']

/** What git ignores in a work tree today. It does not look inside a folder that is ignored whole. */
export class Ignored {
  readonly #folders = new Map<string, Map<string, boolean>>()

  static async in(checkout: Checkout): Promise<Ignored> {
    const ignored = new Ignored()
    for (const line of (await askGit(checkout, LIST)).split('\0')) {
      const names = line.split('/').filter(Boolean)
      let folder = checkout.folder
      for (const [index, name] of names.entries()) {
        const known = ignored.#folders.get(folder) ?? new Map<string, boolean>()
        // git lists a folder before its files if it has only ignored ones, and then those count.
        ignored.#folders.set(folder, known.set(name, index === names.length - 1))
        folder = path.join(folder, name)
      }
    }
    return ignored
  }

  /** Each name in a folder that is ignored (`true`), or that leads to something which is (`false`). */
  namesIn(folder: string): Iterable<[name: string, isWhole: boolean]> {
    return this.#folders.get(folder) ?? []
  }
}
