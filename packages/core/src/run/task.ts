import { YrefError } from '../errors/error.js'

/**
 * Work that may have to wait. Run it with `yield*` inside a generator; the same code then serves
 * sync and async loads.
 */
export type Task<T> = Generator<unknown, T, unknown>

/** A value, or a promise of one. */
export type Awaitable<T> = T | PromiseLike<T>

interface Wait {
  readonly promise: PromiseLike<unknown>
  /** Who made the promise, for the error that a sync load gives. */
  readonly owner: string
}

/** Tells a promise from a value. */
export function isPromise<T>(value: Awaitable<T>): value is PromiseLike<T> {
  return isObject(value) && 'then' in value && typeof value.then === 'function'
}

/** Tells a running generator from a value. */
export function isTask<T>(value: Task<T> | T): value is Task<T> {
  return isObject(value) && Symbol.iterator in value && 'throw' in value
}

/** Tells objects and arrays from everything else. */
export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null
}

/** Runs a task on the driver's own stack, so that a long chain of references cannot overflow. */
export function* call<T>(task: Task<T>): Task<T> {
  // The driver resumes us with that task's result.
  return (yield task) as T
}

/** Gives the value, waiting for it if it is a promise. */
export function* wait<T>(value: Awaitable<T>, owner: string): Task<T> {
  if (!isPromise(value)) return value
  // The driver resumes us with that promise's value.
  return (yield { promise: value, owner } satisfies Wait) as T
}

/** Runs a task to its end without waiting. */
export function runSync<T>(task: Task<T>): T {
  const run = drive(task)
  let step = run.next()
  while (!step.done) {
    // Nobody will await this promise, so its rejection must not be left unhandled.
    step.value.promise.then(undefined, () => undefined)
    step = run.throw(
      new YrefError('async-in-sync', `${step.value.owner} is async, but the load is sync`, {
        help: 'call the async twin of the method, such as load() for loadSync()',
      }),
    )
  }
  return step.value
}

/** Runs a task to its end, awaiting what it waits for. */
export async function runAsync<T>(task: Task<T>): Promise<T> {
  const run = drive(task)
  let step = run.next()
  while (!step.done) {
    step = await step.value.promise.then(
      (value) => run.next(value),
      (error: unknown) => run.throw(error),
    )
  }
  return step.value
}

/** Runs nested tasks on an explicit stack, and passes only their promises on. */
function* drive<T>(root: Task<T>): Generator<Wait, T, unknown> {
  const stack: Task<unknown>[] = [root]
  let value: unknown
  let failed = false
  for (let task = stack.at(-1); task; task = stack.at(-1)) {
    let step: IteratorResult<unknown, unknown>
    try {
      step = failed ? task.throw(value) : task.next(value)
    } catch (error) {
      stack.pop()
      value = error
      failed = true
      continue
    }
    value = step.value
    failed = false
    if (step.done) stack.pop()
    else if (isTask(value)) stack.push(value)
    else {
      try {
        value = yield asWait(value)
      } catch (error) {
        value = error
        failed = true
      }
    }
  }
  if (failed) throw value
  // The last task to finish was the root.
  return value as T
}

function asWait(step: unknown): Wait {
  // Only wait() makes objects of this shape.
  if (isObject(step) && 'promise' in step && 'owner' in step) return step as Wait
  throw new YrefError('bad-result', 'a handler yielded something that did not come from ctx', {
    help: 'write `yield* ctx.method()`; to await a promise too, make the handler an async generator',
  })
}
