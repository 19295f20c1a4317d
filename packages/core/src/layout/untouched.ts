import { yaml11, yaml12 } from '../read/scalars.js'
import type { SourceNode } from '../source/source.js'
import type { Entry, Node, ScalarNode } from '../tree/nodes.js'
import { sortEntries, copyUnfrozen, type KeyOrder } from '../write/names.js'

/** Tells whether the text of a written node still says what a resolved node holds. */
export class UntouchedTest {
  readonly #order: KeyOrder
  /** Nodes that are known to have changed. Each level of a writer asks about all that is beneath it. */
  readonly #touched = new Set<Node>()

  constructor(order: KeyOrder) {
    this.#order = order
  }

  /** With `isVersioned`, a scalar must also mean the same in either version of YAML. */
  isUntouched(node: Node, written: SourceNode | undefined, isVersioned = false): boolean {
    if (!written || (node !== written && !isSameNode(node, written))) return false
    if (node.kind === 'scalar') {
      if (written.kind !== 'scalar' || node.text !== written.text) return false
      if (node.style !== written.style || !keepsSpelling(node)) return false
      return !isVersioned || node.style !== 'plain' || Object.is(yaml11(node.text), node.value)
    }
    if (this.#touched.has(node)) return false
    const isUntouched = this.#holdsSame(node, written, isVersioned)
    if (!isUntouched) this.#touched.add(node)
    return isUntouched
  }

  /** Whether pairs are in the order to write them in. */
  isInOrder(entries: readonly Entry[]): boolean {
    if (!this.#order) return true
    return sortEntries(copyUnfrozen(entries), this.#order).every(
      (entry, index) => entry === entries[index],
    )
  }

  #holdsSame(node: Node, written: SourceNode, isVersioned: boolean): boolean {
    if (node.kind === 'tagged' && written.kind === 'tagged') {
      const { content } = node
      if (node.isMarker) return false
      if (content.kind !== 'scalar') return this.isUntouched(content, written.content, isVersioned)
      // The tag types its scalar, so any spelling stays.
      return written.content.kind === 'scalar' && content.text === written.content.text
    }
    if (node.kind === 'sequence' && written.kind === 'sequence') {
      const { items } = written
      return (
        node.items.length === items.length &&
        node.items.every((item, index) => this.isUntouched(item, items[index], isVersioned))
      )
    }
    if (node.kind !== 'mapping' || written.kind !== 'mapping') return false
    const { entries } = written
    return (
      node.entries.length === entries.length &&
      node.entries.every(
        ({ key, value }, index) =>
          this.isUntouched(key, entries[index]?.key, isVersioned) &&
          this.isUntouched(value, entries[index]?.value, isVersioned),
      ) &&
      this.isInOrder(node.entries)
    )
  }
}

/** Whether YAML 1.2 reads a scalar's spelling as its value. The plain writer has the same rule. */
export function keepsSpelling({ style, text, value, tag }: ScalarNode): boolean {
  if (style !== 'plain') return style !== undefined && (typeof value === 'string' || !!tag)
  return tag === '!!str' || tag === '!!binary' || isTypedAlike(text, value, tag)
}

function isTypedAlike(text: string, value: unknown, tag: string | undefined): boolean {
  return Object.is(yaml12(text), value) || (tag !== undefined && value === text)
}

function isSameNode(node: Node, written: SourceNode): boolean {
  return (
    node.offset === written.offset &&
    node.source === written.source &&
    node.kind === written.kind &&
    node.tag === written.tag
  )
}
