// Writes the base, and for each file what must be laid over it.
import { spellText, type Node } from '@yref/core'
import { flow } from '../edit/spelling.js'
import { listComments, type Block, type Part } from './outline.js'
import { renderBlock, renderWhole, type Snippet } from './render.js'
import { listAllComments, listOwnComments, type Shared, type Sharing } from './shared.js'

/** The text of a part of the base. */
export function renderShared({ model, children }: Shared): Snippet {
  if (!children || !model.block) return renderWhole(model)
  return renderBlock(model, model.block, [...children.values()].map(renderShared))
}

/** Writes what one file has that the base has not, comments included. */
export class OverlayWriter {
  readonly #sharing: Sharing

  constructor(sharing: Sharing) {
    this.#sharing = sharing
  }

  /** The pairs to lay over a mapping of the base. `kept` names the keys that must be among them. */
  writePairs(block: Block, children: ReadonlyMap<number, Shared>, kept?: Node): Snippet[] {
    const own = this.#sharing.index(block)
    const pairs = [...own].flatMap(([id, part]) => {
      const shared = children.get(id)
      return shared ? (this.#write(part, shared, part.key === kept) ?? []) : renderWhole(part)
    })
    const removals = [...children].flatMap(([id, { model }]) =>
      own.has(id) ? [] : { above: [], text: `${model.lead} !remove` },
    )
    return [...pairs, ...removals]
  }

  /** One that says nothing new is written only if it `isKept`, or has a comment that the base lacks. */
  #write(original: Part, shared: Shared, isKept: boolean): Snippet | undefined {
    const { model, children, itemKey } = shared
    const part = withoutCommentsOf(model, original)
    const { block, value } = part
    if (children && block && value.kind === model.value.kind) {
      const isNeeded = isKept || hasOtherComments(listOwnComments, part, model)
      return itemKey === undefined
        ? this.#writeMapping(part, block, children, isNeeded)
        : this.#writeNamedList(part, block, children, itemKey, isNeeded)
    }
    if (!children && this.#sharing.identify(value) === this.#sharing.identify(model.value))
      return isKept || hasOtherComments(listAllComments, part, model)
        ? renderWhole(part)
        : undefined
    const tail = children ? undefined : this.#writeTail(part, model)
    return tail ?? this.#writeReplacement(part, shared)
  }

  #writeMapping(
    part: Part,
    block: Block,
    children: ReadonlyMap<number, Shared>,
    isNeeded: boolean,
  ): Snippet | undefined {
    let pairs = this.writePairs(block, children)
    // A key with nothing beneath it would be null.
    if (pairs.length === 0 && isNeeded)
      pairs = this.writePairs(block, children, block.parts[0]?.key)
    return pairs.length > 0 ? renderBlock(part, block, pairs) : undefined
  }

  #writeNamedList(
    part: Part,
    block: Block,
    children: ReadonlyMap<number, Shared>,
    itemKey: string,
    isNeeded: boolean,
  ): Snippet | undefined {
    const own = this.#sharing.index(block, itemKey)
    const [ids, inherited] = [[...own.keys()], [...children.keys()].filter((id) => own.has(id))]
    // A merge keeps the base's order, and puts new items last.
    if (inherited.length === 0 || inherited.some((id, index) => id !== ids[index]))
      return renderWhole(part)

    const changed: Snippet[] = []
    for (const [id, shared] of children) {
      const item = own.get(id)
      const snippet = item ? this.#writeItem(item, shared, itemKey) : removeItem(shared, itemKey)
      if (snippet === 'whole list') return renderWhole(part)
      if (snippet) changed.push(snippet)
    }
    const added = block.parts.slice(inherited.length).map((item) => renderWhole(item))
    if (changed.length === 0)
      return added.length > 0
        ? renderBlock(part, block, added, '!append')
        : isNeeded
          ? renderWhole(part)
          : undefined
    const items = renderBlock({ above: [], lead: 'items:' }, { ...block, opening: '' }, [
      ...changed,
      ...added,
    ])
    const key = { above: [], text: `key: ${spellText(itemKey, 'plain')}` }
    return renderBlock(
      part,
      { opening: block.opening, step: 2, below: [] },
      [key, items],
      '!merge-by',
    )
  }

  #writeItem(original: Part, shared: Shared, itemKey: string): Snippet | 'whole list' | undefined {
    const snippet = this.#write(original, shared, false)
    if (!snippet) return undefined
    const { block, value } = original
    if (!block || !shared.children) return this.#mergesInto(value, shared) ? snippet : 'whole list'
    const name = block.parts.find(({ key }) => key?.kind === 'scalar' && key.text === itemKey)?.key
    const pairs = this.writePairs(block, shared.children, name)
    return renderBlock(withoutCommentsOf(shared.model, original), block, pairs)
  }

  /** A list that only adds to the base's, and loses no comment by leaving those items out. */
  #writeTail(part: Part, model: Part): Snippet | undefined {
    const { block, value } = part
    if (!block || model.value.kind !== 'sequence' || !this.#sharing.startsWith(value, model.value))
      return undefined
    const [count, known] = [model.value.items.length, new Set(listAllComments(model))]
    if (
      block.parts
        .slice(0, count)
        .flatMap(listAllComments)
        .some((each) => !known.has(each))
    )
      return undefined
    return renderBlock(
      part,
      block,
      block.parts.slice(count).map((item) => renderWhole(item)),
      '!append',
    )
  }

  #writeReplacement(part: Part, shared: Shared): Snippet {
    const { value } = part
    // With no value at all, the merge would warn that a collection is wiped.
    const wipes =
      value.kind === 'scalar' &&
      value.value === null &&
      value.text === '' &&
      shared.model.value.kind !== 'scalar'
    return renderWhole(
      part,
      wipes ? 'null' : this.#mergesInto(value, shared) ? undefined : '!override',
    )
  }

  /** Whether a plain merge of a value over the base's gives that value. */
  #mergesInto(value: Node, base: Shared | Node): boolean {
    const beneath = 'model' in base ? base.model.value : base
    if (
      [value, beneath].some(
        (each) => each.kind === 'tagged' || (each.kind === 'scalar' && each.value === null),
      )
    )
      return true
    if (value.kind !== 'mapping' || beneath.kind !== 'mapping') return value.kind === beneath.kind
    const pairs: [Node | undefined, Shared | Node][] =
      'model' in base && base.children
        ? [...base.children.values()].map((child) => [child.model.key, child])
        : beneath.entries.map((entry) => [entry.key, entry.value])
    return (
      value.tag === beneath.tag &&
      pairs.every(([key, child]) => {
        const own = key && value.get(key)
        return own !== undefined && this.#mergesInto(own, child)
      })
    )
  }
}

function removeItem({ model: { value } }: Shared, itemKey: string): Snippet | 'whole list' {
  const name = value.kind === 'mapping' ? value.get(itemKey) : undefined
  if (!name) return 'whole list'
  return { above: [], text: `- !remove {${itemKey}: ${flow(name, 'plain', true)}}` }
}

function hasOtherComments(list: (part: Part) => string[], part: Part, model: Part): boolean {
  const comments = list(part)
  const known = new Set(comments.length > 0 ? list(model) : [])
  return comments.some((comment) => !known.has(comment))
}

/** A part without the comments above it, if the base has them all. A merge brings them back. */
function withoutCommentsOf(model: Part, part: Part): Part {
  const isKnown = !hasOtherComments(({ above }) => listComments(above.join('\n')), part, model)
  return isKnown ? { ...part, above: part.above[0] === '' ? [''] : [] } : part
}
