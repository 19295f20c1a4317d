import { countWhile } from '../source/search.js'
import type { FolderEntry } from './file-system.js'
import { composed } from './spellings.js'

type IndexedName = readonly [key: string, entry: FolderEntry]

/** Finds a folder's names by how they start or end, so that many globs need not each read them all. */
export class NameIndex {
  static readonly #known = new WeakMap<readonly FolderEntry[], NameIndex>()
  readonly #entries: readonly FolderEntry[]
  #searches = 0
  #byStart: IndexedName[] | undefined
  #byEnd: IndexedName[] | undefined

  private constructor(entries: readonly FolderEntry[]) {
    this.#entries = entries
  }

  /** The index of a listing, which lasts as long as the listing does. */
  static of(entries: readonly FolderEntry[]): NameIndex {
    let index = this.#known.get(entries)
    if (!index) this.#known.set(entries, (index = new NameIndex(entries)))
    return index
  }

  /** At least the entries whose name, as stored or composed, has this prefix and this suffix. */
  candidates(prefix: string, suffix: string): readonly FolderEntry[] {
    // Sorting pays only once a folder has been searched a few times.
    if (++this.#searches <= 4 || prefix + suffix === '') return this.#entries
    const byStart = (this.#byStart ??= this.#sorted((name) => name))
    const byEnd = (this.#byEnd ??= this.#sorted(reversed))
    const [start, end] = [findRange(byStart, prefix), findRange(byEnd, reversed(suffix))]
    const rows = start.to - start.from <= end.to - end.from ? start : end
    return [...new Set(rows.all.slice(rows.from, rows.to).map(([, entry]) => entry))]
  }

  #sorted(keyOf: (name: string) => string): IndexedName[] {
    return this.#entries
      .flatMap((entry) =>
        [...new Set([entry.name, composed(entry.name)])].map((name): IndexedName => [
          keyOf(name),
          entry,
        ]),
      )
      .sort(([a], [b]) => (a < b ? -1 : Number(a > b)))
  }
}

function reversed(text: string): string {
  return text.split('').reverse().join('')
}

/** Where the keys with a prefix lie. */
function findRange(
  all: readonly IndexedName[],
  prefix: string,
): { all: readonly IndexedName[]; from: number; to: number } {
  const from = countWhile(all, ([key]) => key < prefix)
  return { all, from, to: countWhile(all, ([key]) => key < prefix || key.startsWith(prefix)) }
}
