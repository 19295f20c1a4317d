import type { Task } from '../run/task.js'

/** One scope, with what is known only while it lasts. */
export interface ScopeFrame {
  readonly value: object | undefined
  /** How many frames lie outside it. */
  readonly level: number
}

/** The scopes that handlers have set around the node under way, and how far out they were read. */
export class Scopes {
  /** The outermost level that a read has looked at since this was last reset. */
  reach = Infinity
  current: ScopeFrame = { value: undefined, level: 0 }
  readonly #outer: ScopeFrame[] = [];

  /** Runs a task inside one more scope. */
  *within<T>(value: object, task: Task<T>): Task<T> {
    const outer = this.current
    this.current = { value, level: this.#outer.push(outer) }
    try {
      return yield* task
    } finally {
      this.#outer.pop()
      this.current = outer
    }
  }

  /** The nearest scope of a class. Finding none depends on every frame, down to the load's own. */
  read<T>(type: abstract new (...args: never[]) => T): T | undefined {
    const frame =
      this.current.value instanceof type
        ? this.current
        : this.#outer.findLast(({ value }) => value instanceof type)
    this.reach = Math.min(this.reach, frame?.level ?? 0)
    return frame?.value instanceof type ? frame.value : undefined
  }
}
