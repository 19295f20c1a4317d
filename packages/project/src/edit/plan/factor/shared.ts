// Finds what most of some files have in common. A comment is common only if every file that would inherit it has it.
import type { Node } from '@yref/core'
import { Identities } from '../../../compare/identities.js'
import { chooseNameFields } from '../../../compare/item-names.js'
import { groupBy } from '../../../report/group-by.js'
import { listComments, type Collection, type Piece } from './outline.js'

/** A pair or an item of the base. */
export interface Shared {
  /** The piece of one file whose text the base takes. */
  readonly model: Piece
  /** Whether it takes that piece's comments too. If not, each file has to state its own. */
  readonly hasComments: boolean
  /** What is shared of its value, by the identities of keys or items. With none, all of it is. */
  readonly children?: ReadonlyMap<number, Shared>
  /** For a list with children, the key that names its items. */
  readonly itemKey?: string
}

/** Compares the pieces of some files, by data that no reader of YAML could tell apart, and by its digits. */
export class Sharing {
  readonly #ids = new Identities({ yaml11: true, spelling: true })

  identify(node: Node): number {
    return this.#ids.identify(node)
  }

  /** A collection's pieces by the identities of their keys or, in a list, of their values under `itemKey`. */
  index({ pieces }: Collection, itemKey?: string): Map<number, Piece> {
    const named = pieces.flatMap((piece): [number, Piece][] => {
      const { key, value } = piece
      const name = key ?? (value.kind === 'mapping' && itemKey ? value.get(itemKey) : undefined)
      return name && (key || name.kind === 'scalar') ? [[this.identify(name), piece]] : []
    })
    return new Map(named)
  }

  /** What the base gets of the pieces that stand at one path. `count` files will inherit it, with those that have none. */
  share(pieces: readonly Piece[], count: number): Shared | undefined {
    const most = Math.max(1, count / 2)
    if (pieces.length <= most) return undefined
    // Brackets that all the files agree on keep their lines.
    const isSettled =
      pieces.every(({ inside }) => inside?.brackets) && this.#groupByValue(pieces).length === 1
    const shared =
      (isSettled ? undefined : this.#shareInside(pieces, most)) ?? this.#shareWhole(pieces, most)
    if (!shared) return undefined
    // A value takes one tag, so one that has YAML's own has no room for a marker.
    const isStuck = ({ value }: Piece): boolean =>
      value.kind !== 'tagged' &&
      value.tag !== undefined &&
      this.identify(value) !== this.identify(shared.model.value)
    return pieces.some(isStuck) ? undefined : shared
  }

  /** Whether a list starts with all the items of another, and is written alike. */
  extends({ value, inside }: Piece, start: Piece): boolean {
    if (
      value.kind !== 'sequence' ||
      start.value.kind !== 'sequence' ||
      !isAlike(inside, start.inside)
    )
      return false
    return start.value.items.every((item, index) => {
      const own = value.items[index]
      return own !== undefined && this.identify(own) === this.identify(item)
    })
  }

  #shareInside(pieces: readonly Piece[], most: number): Shared | undefined {
    const open = pieces.filter(({ inside }) => inside)
    const members = groupBy(open, ({ value, inside }) => `${value.kind} ${!inside?.brackets}`).find(
      ({ length }) => length > most,
    )
    if (!members) return undefined
    const [model] = members
    const itemKey = model.value.kind === 'sequence' ? this.#chooseItemKey(members) : undefined
    if (model.value.kind === 'sequence' && itemKey === undefined) return undefined

    const named = members.flatMap(({ inside }) => [...(inside ? this.index(inside, itemKey) : [])])
    const children = new Map<number, Shared>()
    for (const group of groupBy(named, ([id]) => id)) {
      const child = this.share(
        group.map(([, piece]) => piece),
        members.length,
      )
      if (child) children.set(group[0][0], child)
    }
    // Items that share nothing but their names are not worth a marker.
    const hasSubstance = [...children.values()].some(
      (child) => !itemKey || child.children?.size !== 1,
    )
    const hasComments = haveSameComments(pieces, (piece) => listOwnComments(piece))
    return hasSubstance ? { model, hasComments, children, itemKey } : undefined
  }

  #shareWhole(pieces: readonly Piece[], most: number): Shared | undefined {
    const groups = this.#groupByValue(pieces)
    const [commonest] = groups.toSorted((a, b) => b.length - a.length)
    const [shortest] = pieces
      .filter(({ inside }) => inside)
      .sort((a, b) => countPieces(a) - countPieces(b))
    const isExtended =
      shortest && pieces.filter((piece) => this.extends(piece, shortest)).length > most
    const model = commonest && commonest.length > most ? commonest[0] : isExtended && shortest
    if (!model) return undefined
    return {
      model,
      hasComments: haveSameComments(pieces, (piece) => listCommentsUpTo(piece, countPieces(model))),
    }
  }

  #groupByValue(pieces: readonly Piece[]): [Piece, ...Piece[]][] {
    return groupBy(pieces, ({ value }) => this.identify(value))
  }

  /** The key that names each item of every list, and no two of one list alike. */
  #chooseItemKey(lists: readonly Piece[]): string | undefined {
    const first = lists[0]?.inside?.pieces[0]?.value
    const [[key, deeper] = []] = first ? chooseNameFields(first) : []
    if (typeof key !== 'string' || deeper !== undefined) return undefined
    const isNamed = ({ inside }: Piece): boolean =>
      !!inside && this.index(inside, key).size === inside.pieces.length
    return lists.every(isNamed) ? key : undefined
  }
}

/** Whether two collections are both blocks, or both in brackets. */
export function isAlike(a: Collection | undefined, b: Collection | undefined): boolean {
  return a !== undefined && b !== undefined && !a.brackets === !b.brackets
}

/** The comments of a piece that belong to none of the pieces in it. */
export function listOwnComments(piece: Piece): string[] {
  return listCommentsUpTo(piece, 0)
}

/** Those, with all the comments of the first `count` pieces in it. One that cannot be taken apart gives all that it has. */
export function listCommentsUpTo({ above, lead, rest, inside }: Piece, count = Infinity): string[] {
  if (!inside || count >= inside.pieces.length)
    return listComments([...above, lead + rest].join('\n'))
  const within = inside.pieces.slice(0, count).flatMap((piece) => listCommentsUpTo(piece))
  return [
    ...listComments([...above, lead + (inside.opening ?? '')].join('\n')),
    ...within,
    ...inside.below,
  ]
}

function haveSameComments(pieces: readonly Piece[], list: (piece: Piece) => string[]): boolean {
  return new Set(pieces.map((piece) => list(piece).join('\n'))).size === 1
}

function countPieces({ inside }: Piece): number {
  return inside?.pieces.length ?? 0
}
