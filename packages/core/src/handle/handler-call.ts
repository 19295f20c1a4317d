import { amend, messageOf, YrefError } from '../errors/error.js'
import type { Place } from '../source/source.js'
import { carry } from '../tree/construct.js'
import { hop } from '../tree/hops.js'
import { OMIT, type Carrier, type Node, type Outcome } from '../tree/nodes.js'
import { redact } from '../tree/secrets.js'
import type { Host } from './host.js'
import { ResultConverter } from './result.js'

/** One call of a plugin's code: what it was given, and how its faults and its result are treated. */
export class HandlerCall {
  readonly host: Host
  readonly place: Place
  /** The resolved nodes that the handler was given or asked for. */
  readonly inputs: Node[] = []
  /** The inputs that a message of the handler's own may quote: its argument, and single values. */
  readonly quotable: Node[] = []
  /** Names the handler in messages: `the tag !env`. */
  readonly owner: string

  constructor(host: Host, place: Place, owner: string) {
    this.host = host
    this.place = place
    this.owner = owner
  }

  /** Where a fault stands if it names no place. An empty text has no line to point at. */
  get blamed(): Place | undefined {
    return this.place.source.text === '' ? undefined : this.place
  }

  /** Notes a node that the handler gets to see. */
  receive<T extends Node>(node: T): T {
    this.host.budget.check(node)
    this.host.budget.handle(node)
    this.inputs.push(node)
    this.quotable.push(node)
    return node
  }

  /** Makes a coded error of whatever the handler threw, with no secret in it. */
  blame(thrown: unknown): YrefError {
    const error =
      thrown instanceof YrefError
        ? thrown
        : new YrefError('tag-failed', `${this.owner} failed: ${messageOf(thrown)}`, {
            cause: thrown,
          })
    if (this.host.trace.hasClaimed(error)) return error
    // Hiding every word of a whole secret file would show, by the gaps, what it holds.
    const message = redact(error.message, error === thrown ? this.quotable : this.inputs)
    // The help and the cause may repeat the secret, or come close to it.
    return message === error.message
      ? error
      : amend(error, { message, help: undefined, cause: undefined })
  }

  /** Makes nodes that stand at this call's place. */
  converter(): ResultConverter {
    return new ResultConverter(this.place, this.owner, this.host.budget)
  }

  /** Turns the handler's result into a node that remembers how it came about. */
  finish(by: Carrier, result: unknown): Outcome {
    const node = this.converter().convert(result)
    return node === OMIT ? OMIT : carry(hop(by, node, this.inputs))
  }
}
