import { amendError, describeThrown, YrefError } from '../errors/error.js'
import type { Place, Source, SourceAlias, SourceTagged } from '../source/source.js'
import type { Asker } from '../track/use-log.js'
import { carry } from '../tree/construct.js'
import { makeHop } from '../tree/hops.js'
import { OMIT, type Carrier, type Citation, type Node, type Outcome } from '../tree/nodes.js'
import { holdSecret, redact } from '../tree/secrets.js'
import type { Host } from './host.js'
import { ResultConverter } from './result.js'

/** For a fault whose message held a secret: its details may repeat that secret, or come close to it. */
export const NO_DETAILS = {
  help: undefined,
  subject: undefined,
  suggestion: undefined,
  cause: undefined,
}

/** One call of a plugin's code: what it was given, and how its faults and its result are treated. */
export class HandlerCall {
  readonly host: Host
  readonly place: Place
  readonly by: SourceTagged | SourceAlias | undefined
  readonly source: Source
  /** What the log of uses keeps of this call, so that the rest can be collected. */
  asker: Asker
  /** The resolved nodes that the handler was given or asked for. */
  inputs: Node[] = []
  /** The inputs that a message of the handler's own may quote: its argument, and single values. */
  quotable: Node[] = []
  citations: Citation[] | undefined
  hasAskedForAnchor = false
  /** Names the handler in messages: `the tag !env`. */
  readonly owner: string
  #hasSecret = false
  #lookedAt = 0

  constructor(host: Host, subject: SourceTagged | SourceAlias | Source, owner: string) {
    this.host = host
    this.by = 'kind' in subject ? subject : undefined
    this.place = 'kind' in subject ? subject : { source: subject, offset: 0 }
    this.source = this.place.source
    this.asker = { by: this.by, source: this.source, resolved: undefined }
    this.owner = owner
  }

  /** Where a fault stands if it names no place. An empty text has no line to point at. */
  get blamed(): Place | undefined {
    return this.place.source.text === '' ? undefined : this.place
  }

  /** Notes the argument that the handler gets to see. */
  receive<T extends Node>(node: T): T {
    this.host.budget.check(node)
    this.host.budget.handle(node)
    this.asker = { by: this.by, source: this.source, resolved: node }
    // The argument comes first. A hop keeps its inputs, and a push would reserve room for 17.
    this.inputs = [node]
    this.quotable = [node]
    return node
  }

  /** Notes that the handler has read a secret that is no node. */
  noteSecret(): void {
    this.host.sources.hasSecrets = this.#hasSecret = true
  }

  /** Makes a coded error of whatever the handler threw, with no secret in it. */
  blame(thrown: unknown): YrefError {
    const error =
      thrown instanceof YrefError
        ? thrown
        : new YrefError('tag-failed', `${this.owner} failed: ${describeThrown(thrown)}`, {
            cause: thrown,
          })
    if (this.host.trace.hasClaimed(error)) return error
    // Hiding every word of a whole secret file would show, by the gaps, what it holds.
    const message = redact(error.message, error === thrown ? this.quotable : this.inputs)
    return message === error.message ? error : amendError(error, { message, ...NO_DETAILS })
  }

  /** Makes nodes that stand at a place, by default this call's. */
  converter(place = this.place): ResultConverter {
    // A value that is made from a secret is secret too. Most loads have none, and need not look.
    const isSecret = this.host.sources.hasSecrets && this.#holdsSecret()
    return new ResultConverter(place, this.owner, this.host.budget, isSecret)
  }

  #holdsSecret(): boolean {
    this.#hasSecret ||= holdSecret(this.quotable.slice(this.#lookedAt))
    this.#lookedAt = this.quotable.length
    return this.#hasSecret
  }

  /** Turns the handler's result into a node that remembers how it came about. */
  finish(by: Carrier, result: unknown): Outcome {
    const node = this.converter().convert(result)
    if (node === OMIT && this.hasAskedForAnchor) this.host.droppedReferences.add(by)
    return node === OMIT
      ? OMIT
      : carry(this.host.uses.add(makeHop(by, node, this.inputs, this.citations)))
  }
}
