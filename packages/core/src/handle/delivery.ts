import { isObject, isTask, wait, type Task } from '../run/task.js'
import type { HandlerCall } from './handler-call.js'

/** Starts a handler, whatever its style, and gives its result once it has been delivered. */
export function* deliver(call: HandlerCall, start: () => unknown): Task<unknown> {
  try {
    const delivery = start()
    if (isTask(delivery)) return yield* delivery
    if (!isAsyncGenerator(delivery)) return yield* wait(delivery, call.owner)
    return yield* relay(delivery, call.owner)
  } catch (thrown) {
    throw call.blame(thrown)
  }
}

/** Passes the steps of an async generator on to the driver, as `yield*` would. */
function* relay(
  generator: AsyncGenerator<unknown, unknown, unknown>,
  owner: string,
): Task<unknown> {
  let step = yield* wait(generator.next(), owner)
  while (!step.done) {
    let resumed: Promise<IteratorResult<unknown, unknown>>
    try {
      resumed = generator.next(yield step.value)
    } catch (error) {
      resumed = generator.throw(error)
    }
    step = yield* wait(resumed, owner)
  }
  return step.value
}

function isAsyncGenerator(value: unknown): value is AsyncGenerator<unknown, unknown, unknown> {
  return isObject(value) && Symbol.asyncIterator in value && 'throw' in value
}
