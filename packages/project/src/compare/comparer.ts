import {
  formatDataPath,
  isSecret,
  type DataPath,
  type MappingNode,
  type Node,
  type Selector,
  type SelectorPath,
} from '@yref/core'
import { align, alignDocuments } from './align.js'
import { Identities, type Strictness } from './identities.js'
import { nameItem } from './item-names.js'
import { nameKey } from './key-names.js'
import type { DiffArrays, Match } from './subsequence.js'

/** One place at which two results differ. A side that has nothing there has no node. */
export interface Difference {
  /** Which document, from 0. */
  readonly document: number
  /** The path to the place, with no secret in it. An index is the new side's, unless the item is gone. */
  readonly path: DataPath
  /** The same, with a selector for each item and document that has a name. Only a search gives those. */
  readonly named: SelectorPath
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

type Spot = Pick<Difference, 'path' | 'named'>

const ABSENT = -1

/** What an edit must leave as it is: everything that a reader of the output could notice. */
const EXACTLY: Strictness = { keyOrder: true, yaml11: true }

/** Every place at which two lists of documents differ. */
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

  /** With a search, documents that have only changed places are no change. */
  compare(before: readonly Node[], after: readonly Node[]): Difference[] {
    const isStream = before.length > 1 || after.length > 1
    const changed: ChangedItem[] = isStream ? this.#changedDocuments(before, after) : [[0, 0, 0]]
    return changed.flatMap(([document, a, b]) => {
      const selector = isStream ? this.#name(before, after, a, b) : undefined
      const top = { path: [], named: selector ? [selector] : [] }
      return [...this.#nodes(before[a], after[b], top)].map((found) => ({ document, ...found }))
    })
  }

  #name(
    before: readonly Node[],
    after: readonly Node[],
    a: number,
    b: number,
  ): Selector | undefined {
    const [item, items] = after[b] ? [after[b], after] : [before[a], before]
    return item && this.#options.search && nameItem(item, items)
  }

  #changedDocuments(before: readonly Node[], after: readonly Node[]): ChangedItem[] {
    const { search } = this.#options
    if (!search) return this.#changedItems(before, after)
    const partners = new Map(
      alignDocuments(before, after, this.#ids, search).map(([a, b]) => [b, a]),
    )
    const kept = new Set(partners.values())
    const changed = [
      ...[...before.keys()].filter((a) => !kept.has(a)).map((a): ChangedItem => [a, a, ABSENT]),
      ...[...after.keys()].map((b): ChangedItem => [b, partners.get(b) ?? ABSENT, b]),
    ]
    return changed.sort(([a], [b]) => a - b)
  }

  *#nodes(before: Node | undefined, after: Node | undefined, at: Spot): Generator<Found, void> {
    if ((before && this.#ids.identify(before)) === (after && this.#ids.identify(after))) return
    if (before && after && haveOneTag(before, after) && !isSecret(before) && !isSecret(after)) {
      if (before.kind === 'mapping' && after.kind === 'mapping')
        return yield* this.#mappings(before, after, at)
      if (before.kind === 'tagged' && after.kind === 'tagged' && after.content.kind !== 'scalar')
        return yield* this.#nodes(before.content, after.content, descend(at, after.tag))
      if (before.kind === 'sequence' && after.kind === 'sequence') {
        const pair = `${this.#ids.identify(before)} ${this.#ids.identify(after)}`
        const changed = this.#lists.get(pair) ?? this.#changedItems(before.items, after.items)
        this.#lists.set(pair, changed)
        for (const [index, a, b] of changed)
          yield* this.#nodes(
            before.items[a],
            after.items[b],
            descend(at, index, this.#name(before.items, after.items, a, b)),
          )
        return
      }
    }
    yield { ...at, before, after }
  }

  *#mappings(before: MappingNode, after: MappingNode, at: Spot): Generator<Found, void> {
    if (this.#options.keyOrder && this.#isReordered(before, after)) yield { ...at, before, after }
    const added = new Map(after.entries.map((entry) => [this.#ids.identify(entry.key), entry]))
    for (const { key, value } of before.entries) {
      const other = added.get(this.#ids.identify(key))?.value
      added.delete(this.#ids.identify(key))
      if (!other || this.#ids.identify(other) !== this.#ids.identify(value))
        yield* this.#nodes(value, other, descend(at, nameKey(key)))
    }
    for (const { key, value } of added.values())
      yield* this.#nodes(undefined, value, descend(at, nameKey(key)))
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

function descend({ path, named }: Spot, step: string | number, selector?: Selector): Spot {
  return { path: [...path, step], named: [...named, selector ?? step] }
}

/** A difference's place, for a message. */
export function describePlace({ document, path }: Difference): string {
  const name = path.length > 0 ? formatDataPath(path) : 'the top'
  return document > 0 ? `${name} of document ${document + 1}` : name
}

/** `!!map` and `!!seq` say no more than the kind does. */
function haveOneTag(before: Node, after: Node): boolean {
  const readTag = ({ tag }: Node): string | undefined =>
    tag === '!!map' || tag === '!!seq' ? undefined : tag
  return readTag(before) === readTag(after)
}
