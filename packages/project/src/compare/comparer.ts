import { formatDataPath, isSecret, type DataPath, type MappingNode, type Node } from '@yref/core'
import type { Change } from '../change.js'
import { align } from './align.js'
import { Identities, tagOf } from './identities.js'
import { sidesOf, stepOf } from './sides.js'
import type { DiffArrays } from './subsequence.js'

/** A list item that differs: its index, and its index on each side that has it. */
type Difference = readonly [index: number, before: number, after: number]

const ABSENT = -1

/** Finds the changes between resolved documents. It walks only into what differs. */
export class Comparer {
  readonly #ids = new Identities()
  readonly #search: DiffArrays
  /** Two lists are matched once, however many places and targets share them. */
  readonly #lists = new Map<string, Difference[]>()

  constructor(search: DiffArrays) {
    this.#search = search
  }

  /** Several documents are matched as the items of a list are. */
  changes(before: readonly Node[], after: readonly Node[]): Change[] {
    if (before.length <= 1 && after.length <= 1) return [...this.#nodes(before[0], after[0], [])]
    return this.#differences(before, after).flatMap(([index, a, b]) =>
      [...this.#nodes(before[a], after[b], [])].map((each) => ({ document: index + 1, ...each })),
    )
  }

  *#nodes(
    before: Node | undefined,
    after: Node | undefined,
    path: DataPath,
  ): Generator<Change, void> {
    if ((before && this.#ids.of(before)) === (after && this.#ids.of(after))) return
    if (
      before &&
      after &&
      tagOf(before) === tagOf(after) &&
      !isSecret(before) &&
      !isSecret(after)
    ) {
      if (before.kind === 'mapping' && after.kind === 'mapping')
        return yield* this.#mappings(before, after, path)
      if (before.kind === 'tagged' && after.kind === 'tagged' && after.content.kind !== 'scalar')
        return yield* this.#nodes(before.content, after.content, [...path, after.tag])
      if (before.kind === 'sequence' && after.kind === 'sequence') {
        const pair = `${this.#ids.of(before)} ${this.#ids.of(after)}`
        const differences = this.#lists.get(pair) ?? this.#differences(before.items, after.items)
        this.#lists.set(pair, differences)
        for (const [index, a, b] of differences)
          yield* this.#nodes(before.items[a], after.items[b], [...path, index])
        return
      }
    }
    yield { path: formatDataPath(path), ...sidesOf(before, after) }
  }

  *#mappings(before: MappingNode, after: MappingNode, path: DataPath): Generator<Change, void> {
    const added = new Map(after.entries.map((entry) => [this.#ids.of(entry.key), entry]))
    for (const { key, value } of before.entries) {
      const other = added.get(this.#ids.of(key))?.value
      added.delete(this.#ids.of(key))
      if (!other || this.#ids.of(other) !== this.#ids.of(value))
        yield* this.#nodes(value, other, [...path, stepOf(key, before)])
    }
    for (const { key, value } of added.values())
      yield* this.#nodes(undefined, value, [...path, stepOf(key, after)])
  }

  #differences(before: readonly Node[], after: readonly Node[]): Difference[] {
    const differences: Difference[] = []
    const matches = align(before, after, this.#ids, this.#search)
    let [from, to] = [0, 0]
    for (const [a, b] of [...matches, [before.length, after.length] as const]) {
      for (; from < a; from++) differences.push([from, from, ABSENT])
      for (; to < b; to++) differences.push([to, ABSENT, to])
      const [old, fresh] = [before[from++], after[to++]]
      if (old && fresh && this.#ids.of(old) !== this.#ids.of(fresh)) differences.push([b, a, b])
    }
    return differences
  }
}
