import { YrefError } from '../errors/error.js'
import type { Host } from '../handle/host.js'
import { call, type Task } from '../run/task.js'
import type { SourceNode, SourceScalar, SourceSequence } from '../source/source.js'
import { makeSequence, Scalar } from '../tree/construct.js'
import { isNode } from '../tree/is-node.js'
import { OMIT, type Node, type Outcome } from '../tree/nodes.js'
import { UNDER_WAY, type Known } from '../track/scopes.js'
import { resolveAlias } from './alias.js'
import { resolveMapping } from './mapping.js'
import type { Rules } from './rules.js'
import { resolveTagged } from './tagged.js'

/** What resolving a node once more, in a scope, costs of the budget for building nodes. */
const SCOPED_COST = 10

/** Resolves the nodes of one load: only when needed, and once, or once in each scope that they read. */
export class Resolver {
  readonly #host: Host
  readonly #rules: Rules
  readonly #known = new Map<SourceNode, Known>()

  constructor(host: Host, rules: Rules) {
    this.#host = host
    this.#rules = rules
  }

  *resolve(node: SourceNode): Task<Outcome> {
    if (isNode(node)) return node
    const known = this.#recall(node)
    if (known === undefined) return yield* call(this.#resolveOnce(node))
    if (known === UNDER_WAY) throw this.#host.trace.cycle(node)
    if (known === OMIT || isNode(known)) return known
    throw known
  }

  isAlwaysOmitted(node: SourceNode): boolean {
    return this.#known.get(node) === OMIT
  }

  #recall(node: SourceNode): Known | undefined {
    const { scopes } = this.#host
    const scoped = scopes.current.results.get(node)
    if (scoped) {
      scopes.reach = Math.min(scopes.reach, scoped.reach)
      return scoped.known
    }
    const known = this.#known.get(node)
    // A node that is under way outside a scope may well have another value inside it.
    return known === UNDER_WAY && scopes.current.level > 0 ? undefined : known
  }

  *#resolveOnce(node: SourceNode): Task<Outcome> {
    const { trace, budget, scopes } = this.#host
    const { current: frame, reach: outerReach } = scopes
    let known: Known | undefined
    scopes.reach = Infinity
    if (frame.level === 0) this.#known.set(node, UNDER_WAY)
    else frame.results.set(node, { known: UNDER_WAY, reach: Infinity })
    try {
      trace.enter(node)
      if (frame.level > 0) budget.build(SCOPED_COST)
      const outcome = node.kind === 'scalar' ? this.#scalar(node) : yield* this.#resolveByKind(node)
      if (outcome !== OMIT) budget.check(outcome)
      return (known = outcome)
    } catch (thrown) {
      const error = trace.claim(thrown, node)
      if (error instanceof YrefError) known = error
      throw error
    } finally {
      trace.leave()
      // A scope that was set beneath the node is the same wherever the node is used.
      const isScoped = scopes.reach <= frame.level
      if (frame.level === 0 && (isScoped || !known)) this.#known.delete(node)
      else frame.results.delete(node)
      if (known && isScoped) frame.results.set(node, { known, reach: scopes.reach })
      else if (known) this.#known.set(node, known)
      scopes.reach = isScoped ? Math.min(scopes.reach, outerReach) : outerReach
    }
  }

  #resolveByKind(node: Exclude<SourceNode, SourceScalar>): Task<Outcome> {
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
        trace.keep(trace.claim(error, item), faults)
      }
    }
    trace.raise(faults)
    return makeSequence(node, items, node.tag)
  }
}
