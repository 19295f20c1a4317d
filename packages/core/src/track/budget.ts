import { limitError, type AllLimits } from '../run/limits.js'
import type { Place } from '../source/source.js'
import type { Node } from '../tree/nodes.js'

// A small result can hide a huge amount of work, in parts that are merged away. These multiples of
// the node limit bound the memory and the time that all the tags and merges of one load may take.
const MOST_BUILT = 3
const MOST_HANDLED = 30
const KEY_COST = 10

/** Enforces the limits on a result, before anything is expanded. */
export class Budget {
  readonly #limits: AllLimits
  #built = 0
  #handled = 0

  constructor(limits: AllLimits) {
    this.#limits = limits
  }

  /** Refuses a node that is too big. */
  check(size: Pick<Node, 'nodeCount' | 'textLength' | 'depth'>, at?: Place): void {
    const limits = this.#limits
    if (size.nodeCount > limits.nodes) throw limitError('nodes', limits, at)
    if (size.textLength > limits.textLength) throw limitError('textLength', limits, at)
    if (size.depth > limits.depth) throw limitError('depth', limits, at)
  }

  /** Pays for the children of a collection that is about to be built. */
  build(children: number): void {
    if (children > this.#limits.nodes) throw limitError('nodes', this.#limits)
    this.#built += children
    if (this.#built > this.#limits.nodes * MOST_BUILT) this.#refuse()
  }

  /** Pays for a key. One that is not a scalar is spelled out in full, to be compared. */
  key(key: Node): void {
    if (key.kind !== 'scalar') this.build(key.nodeCount * KEY_COST + key.textLength)
  }

  /** Pays for a node that may be walked in full. */
  handle(node: Node): void {
    this.#handled += node.nodeCount
    if (this.#handled > this.#limits.nodes * MOST_HANDLED) this.#refuse()
  }

  #refuse(): never {
    const complain = (max: string): string =>
      `tags and merges do more work than the limit of ${max} nodes allows`
    throw limitError('nodes', this.#limits, undefined, complain)
  }
}
