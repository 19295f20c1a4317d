import type { YrefError } from '../errors/error.js'
import type { Task } from '../run/task.js'
import type { SourceNode } from '../source/source.js'
import type { Outcome } from '../tree/nodes.js'

/** Stands for the result of a node that is being resolved. */
export const UNDER_WAY = Symbol('under way')

/** What came of resolving a node. */
export type Known = Outcome | YrefError | typeof UNDER_WAY

/** One scope, with what is known only while it lasts. */
export interface ScopeFrame {
  readonly value: object | undefined
  /** How many frames lie outside it. */
  readonly level: number
  /** Results that hold in this scope only, each with the outermost level of scope that it read. */
  readonly results: Map<SourceNode, { known: Known; reach: number }>
}

/** The scopes that handlers have set around the node under way, and how far out they were read. */
export class Scopes {
  /** The outermost level that a read has looked at since this was last reset. */
  reach = Infinity
  current: ScopeFrame = { value: undefined, level: 0, results: new Map() }
  readonly #outer: ScopeFrame[] = [];

  /** Runs a task inside one more scope. */
  *within<T>(value: object, task: Task<T>): Task<T> {
    const outer = this.current
    this.current = { value, level: this.#outer.push(outer), results: new Map() }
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
