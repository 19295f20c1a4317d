// Finds what most of some files have in common.
import type { Node } from '@yref/core'
import { Identities } from '../compare/identities.js'
import { chooseNameFields } from '../compare/item-names.js'
import { listComments, type Block, type Part } from './outline.js'
import { groupBy } from '../report/group-by.js'

/** A pair or an item of the base. */
export interface Shared {
  /** The part of one file whose text and comments the base takes. */
  readonly model: Part
  /** What is shared of its value, by the identities of keys or items. With none, all of it is. */
  readonly children?: ReadonlyMap<number, Shared>
  /** For a list with children, the key that names its items. */
  readonly itemKey?: string
}

/** Compares the parts of some files, by data that no reader of YAML could tell apart. */
export class Sharing {
  readonly #ids = new Identities({ yaml11: true })

  identify(node: Node): number {
    return this.#ids.identify(node)
  }

  /** A block's parts by the identities of their keys or, in a list, of their values under `itemKey`. */
  index({ parts }: Block, itemKey?: string): Map<number, Part> {
    const named = parts.flatMap((part): [number, Part][] => {
      const { key, value } = part
      const name = key ?? (value.kind === 'mapping' && itemKey ? value.get(itemKey) : undefined)
      return name && (key || name.kind === 'scalar') ? [[this.identify(name), part]] : []
    })
    return new Map(named)
  }

  /** What the base gets of the parts that stand at one path. `count` files will inherit it, with those that have none. */
  share(parts: readonly Part[], count: number): Shared | undefined {
    const isMost = (some: readonly Part[]): boolean => some.length > Math.max(1, count / 2)
    if (!isMost(parts)) return undefined
    const shared = this.#shareBlock(parts, isMost) ?? this.#shareWhole(parts, isMost)
    // A value takes one tag, so one that has YAML's own has no room for `!override`.
    const isStuck = ({ value }: Part): boolean =>
      !!shared &&
      value.kind !== 'tagged' &&
      !!value.tag &&
      this.identify(value) !== this.identify(shared.model.value)
    return parts.some(isStuck) ? undefined : shared
  }

  /** Whether a list starts with all the items of another. */
  startsWith(list: Node, start: Node): boolean {
    return (
      list.kind === 'sequence' &&
      start.kind === 'sequence' &&
      !list.tag &&
      !start.tag &&
      start.items.length > 0 &&
      start.items.every((item, index) => {
        const own = list.items[index]
        return own !== undefined && this.identify(own) === this.identify(item)
      })
    )
  }

  #shareBlock(
    parts: readonly Part[],
    isMost: (some: readonly Part[]) => boolean,
  ): Shared | undefined {
    const mappings = parts.filter(({ block, value }) => block && value.kind === 'mapping')
    const lists = parts.filter(({ block, value }) => block && value.kind === 'sequence')
    const itemKey = isMost(lists) ? this.#chooseItemKey(lists) : undefined
    const members = itemKey === undefined ? mappings : lists
    if (!isMost(members)) return undefined

    const named = members.flatMap(({ block }) => [...(block ? this.index(block, itemKey) : [])])
    const children = new Map<number, Shared>()
    for (const group of groupBy(named, ([id]) => id)) {
      const child = this.share(
        group.map(([, part]) => part),
        members.length,
      )
      if (child && group[0]) children.set(group[0][0], child)
    }
    // Items that share nothing but their names are not worth a marker.
    const hasSubstance = [...children.values()].some(
      (child) => !itemKey || child.children?.size !== 1,
    )
    const model = chooseModel(members, listOwnComments)
    return model && hasSubstance ? { model, children, itemKey } : undefined
  }

  #shareWhole(
    parts: readonly Part[],
    isMost: (some: readonly Part[]) => boolean,
  ): Shared | undefined {
    const groups = groupBy(parts, ({ value }) => this.identify(value))
    const [commonest = []] = groups.toSorted((a, b) => b.length - a.length)
    const [shortest = []] = groups
      .filter(([part]) => part?.block)
      .sort(([a], [b]) => countParts(a) - countParts(b))
    const extending = parts.filter(
      ({ block, value }) => block && shortest[0] && this.startsWith(value, shortest[0].value),
    )
    const equals = isMost(commonest) ? commonest : isMost(extending) ? shortest : []
    const model = chooseModel(equals, listAllComments)
    return model && { model }
  }

  /** The key that names each item of every list, and no two of one list alike. */
  #chooseItemKey(lists: readonly Part[]): string | undefined {
    const first = lists[0]?.block?.parts[0]?.value
    const [[key, deeper] = []] = first ? chooseNameFields(first) : []
    if (typeof key !== 'string' || deeper !== undefined) return undefined
    const isNamed = ({ block }: Part): boolean =>
      !!block && this.index(block, key).size === block.parts.length
    return lists.every(isNamed) ? key : undefined
  }
}

/** The comments of a part, with all of those in its value. */
export function listAllComments({ above, lead, rest }: Part): string[] {
  return listComments([...above, lead + rest].join('\n'))
}

/** The comments of a part that belong to none of the parts in it. */
export function listOwnComments({ above, lead, block }: Part): string[] {
  return listComments([...above, lead + (block?.opening ?? ''), ...(block?.below ?? [])].join('\n'))
}

/** Of some things that say the same, the one whose comments most others have too. Having none is no vote. */
export function chooseModel<T>(
  all: readonly T[],
  list: (each: T) => readonly string[],
): T | undefined {
  const groups = groupBy(all, (each) => list(each).join('\n'))
  const commented = groups.filter(([each]) => each !== undefined && list(each).length > 0)
  return commented.sort((a, b) => b.length - a.length)[0]?.[0] ?? all[0]
}

function countParts(part: Part | undefined): number {
  return part?.block?.parts.length ?? 0
}
