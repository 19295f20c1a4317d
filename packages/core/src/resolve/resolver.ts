import { YrefError } from '../errors/error.js'
import type { Load } from '../load/load.js'
import { call, type Task } from '../task.js'
import { isNode, makeSequence, Scalar } from '../tree/make.js'
import { OMIT, type Node, type Outcome } from '../tree/nodes.js'
import type { SourceNode, SourceScalar, SourceSequence } from '../tree/source-nodes.js'
import { resolveAlias } from './alias.js'
import { resolveMapping } from './mapping.js'
import { resolveTagged } from './tagged.js'

const UNDER_WAY = Symbol('under way')

/** Resolves the nodes of one load: each at most once, and only when something needs it. */
export class Resolver {
  readonly #load: Load
  readonly #known = new Map<SourceNode, Outcome | YrefError | typeof UNDER_WAY>()

  constructor(load: Load) {
    this.#load = load
  }

  *resolve(node: SourceNode): Task<Outcome> {
    if (isNode(node)) return node
    const known = this.#known.get(node)
    if (known === undefined) return yield* call(this.#resolveOnce(node))
    if (known === UNDER_WAY) throw this.#load.trace.cycle(node)
    if (known === OMIT || isNode(known)) return known
    throw known
  }

  *#resolveOnce(node: SourceNode): Task<Outcome> {
    const { trace, budget } = this.#load
    this.#known.set(node, UNDER_WAY)
    try {
      trace.enter(node)
      const outcome = node.kind === 'scalar' ? this.#scalar(node) : yield* this.#taskFor(node)
      if (outcome !== OMIT) budget.check(outcome)
      this.#known.set(node, outcome)
      return outcome
    } catch (thrown) {
      const error = trace.claim(thrown, node)
      if (error instanceof YrefError) this.#known.set(node, error)
      else this.#known.delete(node)
      throw error
    } finally {
      trace.leave()
    }
  }

  #taskFor(node: Exclude<SourceNode, SourceScalar>): Task<Outcome> {
    switch (node.kind) {
      case 'sequence':
        return this.#sequence(node)
      case 'mapping':
        return resolveMapping(this.#load, node)
      case 'alias':
        return resolveAlias(this.#load, node)
      case 'tagged':
        return resolveTagged(this.#load, node)
    }
  }

  #scalar(node: SourceScalar): Node {
    const { doubt } = node
    if (doubt) this.#load.trace.warn(doubt.code, doubt.message, { at: node, help: doubt.help })
    return Scalar.from(node)
  }

  *#sequence(node: SourceSequence): Task<Node> {
    const { trace } = this.#load
    const items: Node[] = []
    const faults: YrefError[] = []
    for (const item of node.items) {
      try {
        const outcome = isNode(item) ? item : yield* this.resolve(item)
        if (outcome !== OMIT) items.push(outcome)
      } catch (error) {
        trace.keep(error, faults)
      }
    }
    trace.raise(faults)
    return makeSequence(node, items, node.tag)
  }
}
