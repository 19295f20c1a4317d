import type { Context } from '../plugin/context.js'
import type { Task } from '../run/task.js'
import { EngineContext } from './context.js'
import { deliver } from './delivery.js'
import type { HandlerCall } from './handler-call.js'

/** Calls a handler with a `ctx` of its own. */
export function invoke(call: HandlerCall, handler: (ctx: Context) => unknown): Task<unknown> {
  return deliver(call, () => handler(new EngineContext(call)))
}
