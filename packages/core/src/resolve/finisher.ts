import { YrefError } from '../errors/error.js'
import { HandlerCall } from '../handle/handler-call.js'
import type { Host } from '../handle/host.js'
import { invoke } from '../handle/invoke.js'
import { call, type Task } from '../run/task.js'
import type { SourceAlias, SourceNode, SourceTagged } from '../source/source.js'
import { makeMapping, makeSequence, makeTagged } from '../tree/construct.js'
import { isNode } from '../tree/is-node.js'
import {
  OMIT,
  type Entry,
  type MappingNode,
  type Node,
  type Outcome,
  type SequenceNode,
  type TaggedNode,
} from '../tree/nodes.js'
import { chainAlong, replaceUnfinished } from '../tree/routes.js'

const UNDER_WAY = Symbol('under way')

/** Gives each marker that is left in a document to its tag's `finish`, and puts the result in its place. */
export class Finisher {
  readonly #host: Host
  readonly #outer: Host
  readonly #document: Node
  /** By the part that the copies of a node share. A collection without markers has `null`. */
  readonly #known = new Map<unknown, Outcome | YrefError | typeof UNDER_WAY | null>()
  readonly #route: Node[] = []

  constructor(host: Host, document: Node) {
    this.#outer = host
    this.#host = { ...host, resolver: this }
    this.#document = document
  }

  *resolve(written: SourceNode): Task<Outcome> {
    const node = isNode(written) ? written : yield* this.#outer.resolver.resolve(written)
    if (node === OMIT || node.kind === 'scalar' || !this.#outer.markers.exist) return node
    const shared =
      node.kind === 'sequence' ? node.items : node.kind === 'mapping' ? node.entries : node.content
    let known = this.#known.get(shared)
    // A loop through a collection goes on to its marker, which has a place to report.
    if (known === undefined || (known === UNDER_WAY && !isMarker(node)))
      known = yield* call(this.#once(node, shared))
    if (known === UNDER_WAY) throw this.#host.trace.cycle(isMarker(node) ? node.maker : node)
    if (known instanceof YrefError) throw known
    if (known === null) return node
    if (known === OMIT) return OMIT
    if (node.kind === 'tagged') for (const check of node.checks ?? []) check(known)
    return replaceUnfinished(known, node)
  }

  *#once(
    node: Exclude<Node, { kind: 'scalar' }>,
    shared: unknown,
  ): Task<Outcome | YrefError | null> {
    const { trace, budget } = this.#host
    let known: Outcome | YrefError | null
    this.#known.set(shared, UNDER_WAY)
    this.#route.push(node)
    try {
      if (node.kind === 'tagged')
        known = yield* isMarker(node) ? this.#marker(node) : this.#kept(node)
      else known = yield* node.kind === 'mapping' ? this.#mapping(node) : this.#sequence(node)
      if (known && known !== OMIT) budget.check(known)
    } catch (thrown) {
      const error = trace.claim(thrown, node)
      if (!(error instanceof YrefError)) throw error
      known = error
    } finally {
      this.#route.pop()
    }
    this.#known.set(shared, known)
    return known
  }

  *#marker(marker: TaggedNode & { maker: SourceTagged | SourceAlias }): Task<Outcome> {
    const { trace, markers } = this.#host
    const { maker } = marker
    const tag = markers.registry.get(marker.tag)?.tag
    const handler = new HandlerCall(this.#host, maker, `the tag ${marker.tag}`)
    try {
      trace.enter(maker)
      trace.follow(maker)
      if (!tag?.finish) throw new YrefError('stray-marker', `no tag takes this ${marker.tag}`)
      handler.receive(marker)
      const result = yield* invoke(handler, (ctx) => tag.finish?.(marker, this.#document, ctx))
      const converted = handler.converter().convert(result)
      return handler.finish(maker, converted === OMIT ? OMIT : yield* this.resolve(converted))
    } catch (error) {
      const route = this.#route.slice(0, this.#route.findIndex(isMarker) + 1)
      throw trace.claim(error, maker, () => chainAlong(route))
    } finally {
      trace.leave()
    }
  }

  *#kept(node: TaggedNode): Task<Outcome | null> {
    const content = yield* this.resolve(node.content)
    if (content === node.content) return null
    return content === OMIT || content.kind === 'tagged'
      ? content
      : makeTagged(node, node.tag, content)
  }

  *#sequence(node: SequenceNode): Task<Node | null> {
    const items = yield* this.#each(node.items)
    return (
      items &&
      makeSequence(
        node,
        items.filter((item) => item !== OMIT),
        node.tag,
      )
    )
  }

  *#mapping(node: MappingNode): Task<Node | null> {
    for (const { key } of node.entries) {
      if (key.kind === 'scalar' || (!isMarker(key) && (yield* this.resolve(key)) === key)) continue
      throw new YrefError('stray-marker', 'a key must be known before the document is finished', {
        at: key,
      })
    }
    const values = yield* this.#each(node.entries.map(({ value }) => value))
    const entries = values?.flatMap((value, index): Entry[] => {
      const entry = node.entries[index]
      return !entry || value === OMIT ? [] : [value === entry.value ? entry : { ...entry, value }]
    })
    return entries ? makeMapping(node, entries, node.tag, { notes: node.notes }) : null
  }

  /** The finished children, or `null` if none has changed. */
  *#each(children: readonly Node[]): Task<Outcome[] | null> {
    const { trace } = this.#host
    const faults: YrefError[] = []
    let finished: Outcome[] | null = null
    for (const [index, child] of children.entries()) {
      if (child.kind === 'scalar') continue
      try {
        const outcome = yield* this.resolve(child)
        if (outcome !== child) (finished ??= [...children])[index] = outcome
      } catch (error) {
        trace.keep(trace.claim(error, child), faults)
      }
    }
    trace.raise(faults)
    return finished
  }
}

function isMarker(node: Node): node is TaggedNode & { maker: SourceTagged | SourceAlias } {
  return node.kind === 'tagged' && node.maker !== undefined
}
