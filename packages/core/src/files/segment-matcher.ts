import type { FolderEntry } from './file-system.js'
import { parseSegments, type Segment } from './glob-syntax.js'
import { NameIndex } from './name-index.js'
import { NameMatcher } from './name-matcher.js'
import { composed, isAscii } from './spellings.js'

/** Chooses a folder's entries by one segment, whether either is composed or decomposed. */
export class SegmentMatcher {
  readonly #typed: NameMatcher
  readonly #composed: NameMatcher

  constructor({ text, parts }: Segment, dot: boolean) {
    this.#typed = new NameMatcher(parts, dot)
    const [other] = composed(text) === text ? [] : parseSegments(composed(text))
    this.#composed = other ? new NameMatcher(other.parts, dot) : this.#typed
  }

  choose(entries: readonly FolderEntry[]): FolderEntry[] {
    const chosen: FolderEntry[] = []
    const spellings = new Map<string, FolderEntry[]>()
    for (const entry of this.#candidates(entries)) {
      if (isAscii(entry.name)) {
        if (this.#typed.test(entry.name)) chosen.push(entry)
      } else {
        const name = composed(entry.name)
        spellings.set(name, [...(spellings.get(name) ?? []), entry])
      }
    }
    for (const [name, twins] of spellings) chosen.push(...this.#among(twins, name))
    return chosen
  }

  #candidates(entries: readonly FolderEntry[]): Iterable<FolderEntry> {
    const index = NameIndex.of(entries)
    const find = ({ prefix, suffix }: NameMatcher): readonly FolderEntry[] =>
      index.candidates(prefix, suffix)
    if (this.#typed === this.#composed) return find(this.#typed)
    return new Set([...find(this.#typed), ...find(this.#composed)])
  }

  /** Chooses among the entries that spell one name, of which there is nearly always just one. */
  #among(twins: FolderEntry[], name: string): FolderEntry[] {
    const exact = twins.filter((entry) => this.#typed.test(entry.name))
    // `!(café)` must leave out the other spelling, although that is not `café` code for code.
    const isSlipping = this.#typed.negates && twins.length === 1
    if (exact.length > 0 && !isSlipping) return exact
    return this.#composed.test(name) ? twins : []
  }
}
