/** A document's value, or why it has none. */
export type Attempt<T> = { readonly value: T } | { readonly error: unknown }

/**
 * A generator whose `next` rejects for a failed attempt, and can then be called again. A `for await`
 * loop cannot go on after an error, so there a failure also closes the source.
 */
export function resumable<T>(attempts: AsyncGenerator<Attempt<T>, void>): AsyncGenerator<T, void> {
  async function* untilFailure(): AsyncGenerator<T, void> {
    for await (const attempt of attempts) yield unwrap(attempt)
  }
  const settle = (step: IteratorResult<Attempt<T>, void>): IteratorResult<T, void> =>
    step.done ? step : { done: false, value: unwrap(step.value) }

  // Starting from a real generator keeps whatever else the platform gives one.
  return Object.assign(untilFailure(), {
    next: () => attempts.next().then(settle),
    return: () => attempts.return().then(settle),
    throw: (error: unknown) => attempts.throw(error).then(settle),
    [Symbol.asyncIterator]: untilFailure,
  })
}

function unwrap<T>(attempt: Attempt<T>): T {
  if ('error' in attempt) throw attempt.error
  return attempt.value
}
