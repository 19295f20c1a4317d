import { amend, messageOf, YrefError } from '../errors/error.js'
import type { Load } from '../load/load.js'
import type { Context } from '../plugin/context.js'
import type { Place } from '../read/source.js'
import { isObject, isTask, wait, type Task } from '../task.js'
import { hop, type Carrier } from '../tree/hops.js'
import { carry } from '../tree/make.js'
import { OMIT, type Node, type Outcome } from '../tree/nodes.js'
import { redact } from '../tree/secrets.js'
import { EngineContext } from './context.js'
import { ResultConverter } from './result.js'

/** One call of a plugin's code: it runs it, whatever its style, and trusts nothing that comes back. */
export class HandlerCall {
  readonly load: Load
  readonly place: Place
  /** The resolved nodes that the handler was given or asked for. */
  readonly inputs: Node[] = []
  /** The inputs that a message of the handler's own may quote: its argument, and single values. */
  readonly quotable: Node[] = []
  /** Names the handler in messages: `the tag !env`. */
  readonly owner: string

  constructor(load: Load, place: Place, owner: string) {
    this.load = load
    this.place = place
    this.owner = owner
  }

  /** Where a fault stands if it names no place. An empty text has no line to point at. */
  get blamed(): Place | undefined {
    return this.place.source.text === '' ? undefined : this.place
  }

  /** Notes a node that the handler gets to see. */
  receive<T extends Node>(node: T): T {
    this.load.budget.check(node)
    this.load.budget.handle(node)
    this.inputs.push(node)
    this.quotable.push(node)
    return node
  }

  /** Calls the handler, and gives its result once it has been delivered. */
  *run(handler: (ctx: Context) => unknown): Task<unknown> {
    try {
      const delivery = handler(new EngineContext(this))
      if (isTask(delivery)) return yield* delivery
      if (!isAsyncGenerator(delivery)) return yield* wait(delivery, this.owner)
      return yield* this.#relay(delivery)
    } catch (thrown) {
      throw this.blame(thrown)
    }
  }

  /** Makes a coded error of whatever the handler threw, with no secret in it. */
  blame(thrown: unknown): YrefError {
    const error =
      thrown instanceof YrefError
        ? thrown
        : new YrefError('tag-failed', `${this.owner} failed: ${messageOf(thrown)}`, {
            cause: thrown,
          })
    if (this.load.trace.hasClaimed(error)) return error
    // Hiding every word of a whole secret file would show, by the gaps, what it holds.
    const message = redact(error.message, error === thrown ? this.quotable : this.inputs)
    // The help and the cause may repeat the secret, or come close to it.
    return message === error.message
      ? error
      : amend(error, { message, help: undefined, cause: undefined })
  }

  /** Turns the handler's result into a node that remembers how it came about. */
  finish(by: Carrier, result: unknown): Outcome {
    const node = new ResultConverter(this).convert(result)
    return node === OMIT ? OMIT : carry(hop(by, node, this.inputs))
  }

  /** Passes the steps of an async generator on to the driver, as `yield*` would. */
  *#relay(generator: AsyncGenerator<unknown, unknown, unknown>): Task<unknown> {
    let step = yield* wait(generator.next(), this.owner)
    while (!step.done) {
      let resumed: Promise<IteratorResult<unknown, unknown>>
      try {
        resumed = generator.next(yield step.value)
      } catch (error) {
        resumed = generator.throw(error)
      }
      step = yield* wait(resumed, this.owner)
    }
    return step.value
  }
}

function isAsyncGenerator(value: unknown): value is AsyncGenerator<unknown, unknown, unknown> {
  return isObject(value) && Symbol.asyncIterator in value && 'throw' in value
}
