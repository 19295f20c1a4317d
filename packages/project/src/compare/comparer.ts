import { formatDataPath, isSecret, type DataPath, type MappingNode, type Node } from '@yref/core'
import { align } from './align.js'
import { Identities, readMeaningfulTag, type Strictness } from './identities.js'
import { nameKey } from './key-names.js'
import type { DiffArrays, Match } from './subsequence.js'

/** One place at which two results differ. A side that has nothing there has no node. */
export interface Difference {
  /** Which document, from 0. */
  readonly document: number
  /** The path to the place, with no secret in it. An index is the new side's, unless the item is gone. */
  readonly path: DataPath
  readonly before: Node | undefined
  readonly after: Node | undefined
}

/** How to compare. */
export interface CompareOptions extends Strictness {
  /** With this search, items and documents are matched by what they hold, and not by their position. */
  readonly search?: DiffArrays
}

/** A list item that differs: its index, and its index on each side. */
type ChangedItem = readonly [index: number, before: number, after: number]
type Found = Omit<Difference, 'document'>

const ABSENT = -1

/** What an edit must leave as it is: everything that a reader of the output could notice. */
const EXACTLY: Strictness = { keyOrder: true, yaml11: true }

/** Every place at which two lists of documents differ. `1` and `1.0` differ, but `1.0` and `1.00` do not. */
export function findDifferences(
  before: readonly Node[],
  after: readonly Node[],
  options: CompareOptions = EXACTLY,
): Difference[] {
  return new Comparer(options).compare(before, after)
}

/** The one answer to "has the result changed?". It walks only into what differs. */
export class Comparer {
  readonly #options: CompareOptions
  readonly #ids: Identities
  /** Two lists are matched once, however many places and targets share them. */
  readonly #lists = new Map<string, ChangedItem[]>()

  constructor(options: CompareOptions = {}) {
    this.#options = options
    this.#ids = new Identities(options)
  }

  /** Several documents are matched as the items of a list are. */
  compare(before: readonly Node[], after: readonly Node[]): Difference[] {
    const isStream = before.length > 1 || after.length > 1
    const changed: ChangedItem[] = isStream ? this.#changedItems(before, after) : [[0, 0, 0]]
    return changed.flatMap(([document, a, b]) =>
      [...this.#nodes(before[a], after[b], [])].map((found) => ({ document, ...found })),
    )
  }

  *#nodes(
    before: Node | undefined,
    after: Node | undefined,
    path: DataPath,
  ): Generator<Found, void> {
    if ((before && this.#ids.identify(before)) === (after && this.#ids.identify(after))) return
    if (
      before &&
      after &&
      readMeaningfulTag(before) === readMeaningfulTag(after) &&
      !isSecret(before) &&
      !isSecret(after)
    ) {
      if (before.kind === 'mapping' && after.kind === 'mapping')
        return yield* this.#mappings(before, after, path)
      if (before.kind === 'tagged' && after.kind === 'tagged' && after.content.kind !== 'scalar')
        return yield* this.#nodes(before.content, after.content, [...path, after.tag])
      if (before.kind === 'sequence' && after.kind === 'sequence') {
        const pair = `${this.#ids.identify(before)} ${this.#ids.identify(after)}`
        const changed = this.#lists.get(pair) ?? this.#changedItems(before.items, after.items)
        this.#lists.set(pair, changed)
        for (const [index, a, b] of changed)
          yield* this.#nodes(before.items[a], after.items[b], [...path, index])
        return
      }
    }
    yield { path, before, after }
  }

  *#mappings(before: MappingNode, after: MappingNode, path: DataPath): Generator<Found, void> {
    if (this.#options.keyOrder && this.#isReordered(before, after)) yield { path, before, after }
    const added = new Map(after.entries.map((entry) => [this.#ids.identify(entry.key), entry]))
    for (const { key, value } of before.entries) {
      const other = added.get(this.#ids.identify(key))?.value
      added.delete(this.#ids.identify(key))
      if (!other || this.#ids.identify(other) !== this.#ids.identify(value))
        yield* this.#nodes(value, other, [...path, nameKey(key)])
    }
    for (const { key, value } of added.values())
      yield* this.#nodes(undefined, value, [...path, nameKey(key)])
  }

  /** Whether the keys that both mappings have stand in another order. */
  #isReordered(before: MappingNode, after: MappingNode): boolean {
    const keys = ({ entries }: MappingNode): Set<number> =>
      new Set(entries.map(({ key }) => this.#ids.identify(key)))
    const [old, fresh] = [keys(before), keys(after)]
    return (
      [...old].filter((key) => fresh.has(key)).join() !==
      [...fresh].filter((key) => old.has(key)).join()
    )
  }

  #changedItems(before: readonly Node[], after: readonly Node[]): ChangedItem[] {
    const { search } = this.#options
    const matches = search
      ? align(before, after, this.#ids, search)
      : before.slice(0, after.length).map((_, index): Match => [index, index])
    const changed: ChangedItem[] = []
    let [from, to] = [0, 0]
    for (const [a, b] of [...matches, [before.length, after.length] as const]) {
      for (; from < a; from++) changed.push([from, from, ABSENT])
      for (; to < b; to++) changed.push([to, ABSENT, to])
      const [old, fresh] = [before[from++], after[to++]]
      if (old && fresh && this.#ids.identify(old) !== this.#ids.identify(fresh))
        changed.push([b, a, b])
    }
    return changed
  }
}

/** A difference's place, for a message. */
export function describePlace({ document, path }: Difference): string {
  const name = path.length > 0 ? formatDataPath(path) : 'the top'
  return document > 0 ? `${name} of document ${document + 1}` : name
}
