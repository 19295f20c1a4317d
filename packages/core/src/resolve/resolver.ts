import { YrefError } from '../errors/error.js'
import type { Host } from '../handle/host.js'
import { call, type Task } from '../run/task.js'
import type { SourceNode, SourceScalar, SourceSequence } from '../source/source.js'
import { isNode, makeSequence, Scalar } from '../tree/construct.js'
import { OMIT, type Node, type Outcome } from '../tree/nodes.js'
import { resolveAlias } from './alias.js'
import { resolveMapping } from './mapping.js'
import type { Rules } from './rules.js'
import { resolveTagged } from './tagged.js'

const UNDER_WAY = Symbol('under way')

/** Resolves the nodes of one load: each at most once, and only when something needs it. */
export class Resolver {
  readonly #host: Host
  readonly #rules: Rules
  readonly #known = new Map<SourceNode, Outcome | YrefError | typeof UNDER_WAY>()

  constructor(host: Host, rules: Rules) {
    this.#host = host
    this.#rules = rules
  }

  *resolve(node: SourceNode): Task<Outcome> {
    if (isNode(node)) return node
    const known = this.#known.get(node)
    if (known === undefined) return yield* call(this.#resolveOnce(node))
    if (known === UNDER_WAY) throw this.#host.trace.cycle(node)
    if (known === OMIT || isNode(known)) return known
    throw known
  }

  *#resolveOnce(node: SourceNode): Task<Outcome> {
    const { trace, budget } = this.#host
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
        return resolveMapping(this.#host, this.#rules, node)
      case 'alias':
        return resolveAlias(this.#host, this.#rules.plugins, node)
      case 'tagged':
        return resolveTagged(this.#host, this.#rules, node)
    }
  }

  #scalar(node: SourceScalar): Node {
    const { doubt } = node
    if (doubt) this.#host.trace.warn(doubt.code, doubt.message, { at: node, help: doubt.help })
    return Scalar.from(node)
  }

  *#sequence(node: SourceSequence): Task<Node> {
    const { trace } = this.#host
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
