// Writes the base, and for each file what must be laid over it.
import { spellText, type MergeMarkers, type Node } from '@yref/core'
import { spellOnOneLine } from '../../text/new-value.js'
import { dropComments, type Collection, type Frame, type Piece } from './outline.js'
import { renderCollection, renderWhole, type Snippet } from './render.js'
import { isAlike, listCommentsUpTo, listOwnComments, type Shared, type Sharing } from './shared.js'

type Children = NonNullable<Shared['children']>

/** The text of a piece of the base. */
export function renderShared({ model, hasComments, children }: Shared): Snippet {
  const piece = hasComments ? model : withoutOwnComments(model)
  if (children && piece.inside)
    return renderCollection(piece, piece.inside, [...children.values()].map(renderShared))
  return renderWhole(hasComments ? piece : { ...piece, rest: dropComments(piece.rest) })
}

/** Writes what one file has that the base has not, comments included. */
export class OverlayWriter {
  readonly #sharing: Sharing
  readonly #markers: MergeMarkers

  constructor(sharing: Sharing, markers: MergeMarkers) {
    this.#sharing = sharing
    this.#markers = markers
  }

  /** The pairs to lay over a mapping of the base. `kept` is a key that must be among them. */
  writePairs(mapping: Collection, children: Children, kept?: Node): Snippet[] {
    const own = this.#sharing.index(mapping)
    const pairs = [...own].flatMap(([id, piece]) => {
      const shared = children.get(id)
      return shared ? (this.#write(piece, shared, piece.key === kept) ?? []) : renderWhole(piece)
    })
    // A tag needs a space before a bracket or a comma.
    const rest = mapping.brackets ? ' ' : ''
    const lacking = [...children].flatMap(([id, { model }]) =>
      own.has(id) ? [] : dropComments(model.lead),
    )
    return [
      ...pairs,
      ...lacking.map((lead) => renderWhole({ above: [], lead, rest }, this.#markers.remove)),
    ]
  }

  /** One that says nothing new is written only if it `isKept`, or has a comment that the base lacks. */
  #write(piece: Piece, shared: Shared, isKept: boolean, nameKey?: Node): Snippet | undefined {
    const { model, hasComments, children, itemKey } = shared
    // The merge brings the base's comments back.
    const own = hasComments ? withoutOwnComments(piece) : piece
    const { inside, value } = own
    if (children && inside && value.kind === model.value.kind && isAlike(inside, model.inside)) {
      const isNeeded = isKept || (listOwnComments(own).length > 0 && !hasComments)
      if (itemKey !== undefined)
        return (
          this.#writeNamedList(own, inside, children, itemKey) ??
          (isNeeded ? renderWhole(piece) : undefined)
        )
      const changed = this.writePairs(inside, children)
      if (changed.length === 0 && !isNeeded) return undefined
      // A key with nothing beneath it would be null.
      const kept = nameKey ?? (changed.length === 0 ? inside.pieces[0]?.key : undefined)
      return renderCollection(own, inside, kept ? this.writePairs(inside, children, kept) : changed)
    }
    if (children) return this.#writeReplacement(piece, model)
    if (this.#sharing.identify(value) === this.#sharing.identify(model.value)) {
      const isNeeded = isKept || (!hasComments && listCommentsUpTo(piece).length > 0)
      return isNeeded ? this.#writeReplacement(piece, model) : undefined
    }
    return this.#writeTail(own, shared) ?? this.#writeReplacement(piece, model)
  }

  #writeNamedList(
    piece: Piece,
    list: Collection,
    children: Children,
    itemKey: string,
  ): Snippet | undefined {
    const own = this.#sharing.index(list, itemKey)
    const ids = [...own.keys()]
    const inherited = [...children.keys()].filter((id) => own.has(id))
    // A merge keeps the base's order, and puts new items last.
    if (inherited.length === 0 || inherited.some((id, index) => id !== ids[index]))
      return renderWhole(piece)

    const changed = [...children].flatMap(([id, shared]) => {
      const item = own.get(id)
      if (!item) return this.#removeItem(shared.model, itemKey)
      const name = item.inside?.pieces.find(
        ({ key }) => key?.kind === 'scalar' && key.text === itemKey,
      )?.key
      return this.#write(item, shared, false, name) ?? []
    })
    const added = list.pieces.slice(inherited.length).map((item) => renderWhole(item))
    if (changed.length === 0)
      return added.length > 0
        ? renderCollection(piece, list, added, this.#markers.append)
        : undefined

    const { tag, by, items } = this.#markers.mergeItems
    const key = { above: [], text: `${by}: ${spellText(itemKey, 'plain', { isInBrackets: true })}` }
    const merged = renderCollection({ above: [], lead: `${items}:` }, { ...list, opening: '' }, [
      ...changed,
      ...added,
    ])
    const frame: Frame = {
      brackets: list.brackets && ['{', '}'],
      opening: list.opening,
      step: 2,
      below: [],
    }
    return renderCollection(piece, frame, [key, merged], tag)
  }

  #removeItem({ lead, value }: Piece, itemKey: string): Snippet[] {
    const name = value.kind === 'mapping' ? value.get(itemKey) : undefined
    if (!name) return []
    const rest = `${lead && ' '}{${itemKey}: ${spellOnOneLine(name, true)}}`
    return [renderWhole({ above: [], lead, rest }, this.#markers.remove)]
  }

  /** A list that only adds to the base's, and loses no comment by leaving those items out. */
  #writeTail(piece: Piece, { model, hasComments }: Shared): Snippet | undefined {
    const { inside } = piece
    if (!inside || !this.#sharing.extends(piece, model)) return undefined
    const count = model.inside?.pieces.length
    const comments = inside.pieces.slice(0, count).flatMap((item) => listCommentsUpTo(item))
    if (!hasComments && comments.length > 0) return undefined
    const added = inside.pieces.slice(count).map((item) => renderWhole(item))
    return renderCollection(piece, inside, added, this.#markers.append)
  }

  #writeReplacement(piece: Piece, { value: beneath }: Piece): Snippet {
    const { value } = piece
    const isNull = (node: Node): boolean => node.kind === 'scalar' && node.value === null
    // With no value at all, the merge would warn that a collection is wiped.
    if (value.kind === 'scalar' && isNull(value) && value.text === '' && beneath.kind !== 'scalar')
      return renderWhole(piece, 'null')
    // Null and another tool's tag go with any kind, and only mappings merge.
    const isFree = [value, beneath].some((node) => node.kind === 'tagged' || isNull(node))
    const isEqual = this.#sharing.identify(value) === this.#sharing.identify(beneath)
    const replaces = isFree || isEqual || (value.kind === beneath.kind && value.kind !== 'mapping')
    return renderWhole(piece, replaces ? undefined : this.#markers.replace)
  }
}

/** A piece without the comments above it, on its first line and after its last piece. */
function withoutOwnComments(piece: Piece): Piece {
  const { above, lead, inside } = piece
  const opening = inside?.opening && dropComments(inside.opening)
  return {
    ...piece,
    above: above[0] === '' ? [''] : [],
    lead: dropComments(lead),
    inside: inside && { ...inside, opening, below: [] },
  }
}
