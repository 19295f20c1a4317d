import type { Task } from '../run/task.js'
import type { ScalarValue } from '../source/source.js'
import type { Node, OMIT } from '../tree/nodes.js'

/**
 * What a handler may produce: plain data, resolved nodes (which keep their origin), `OMIT`, or any
 * mix of them. A `Map` keeps the order and the types of its keys.
 */
export type Result =
  | ScalarValue
  | Node
  | typeof OMIT
  | readonly Result[]
  | ReadonlyMap<Result, Result>
  | { readonly [key: string]: Result }

/**
 * The ways to deliver a value. A generator can `yield*` the methods of its context and works in
 * every load. A promise, or an async generator (which can do both), needs an async load.
 */
export type Delivery<T> = T | Task<T> | PromiseLike<T> | AsyncGenerator<unknown, T, unknown>
