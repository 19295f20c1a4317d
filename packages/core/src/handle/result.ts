import { describeThrown, YrefError } from '../errors/error.js'
import { narrow } from '../read/scalars.js'
import { isObject, isPromise, isTask } from '../run/task.js'
import type { Place, ScalarValue } from '../source/source.js'
import type { Budget } from '../track/budget.js'
import { makeMapping, makeSequence, MarkedScalar, Scalar } from '../tree/construct.js'
import { isNode } from '../tree/is-node.js'
import { override, type KeyIdentity } from '../tree/keys.js'
import {
  OMIT,
  type Entry,
  type MappingNode,
  type Node,
  type Outcome,
  type ScalarNode,
} from '../tree/nodes.js'

const VALID =
  'return a string, number, bigint, boolean, null, array, plain object, Map, node or OMIT'

/** Turns what a handler returned into nodes, which stand at the handler's tag. */
export class ResultConverter {
  readonly #place: Place
  readonly #owner: string
  readonly #budget: Budget
  readonly #isSecret: boolean
  /** Shared objects stay shared, so a result that doubles itself is measured and not expanded. */
  #converted: Map<object, Node | undefined> | undefined

  constructor(place: Place, owner: string, budget: Budget, isSecret: boolean) {
    this.#isSecret = isSecret
    this.#place = place
    this.#owner = owner
    this.#budget = budget
  }

  convert(result: unknown): Outcome {
    try {
      return this.#convert(result, 0)
    } catch (cause) {
      if (cause instanceof YrefError) throw cause
      throw this.#refuse(`a value that cannot be read (${describeThrown(cause)})`)
    }
  }

  mapping(
    pairs: Iterable<{ readonly key: unknown; readonly value: unknown }>,
    depth = 0,
    at = this.#place,
    notes?: readonly unknown[],
  ): MappingNode {
    const budget = this.#budget
    const entries = new Map<KeyIdentity, Entry>()
    for (const pair of pairs) {
      budget.build(2)
      const key = this.#convert(pair.key, depth + 1, true)
      const value = this.#convert(pair.value, depth + 1)
      if (key === OMIT || value === OMIT) continue
      budget.key(key)
      override(entries, isEntry(pair) ? pair : { key, value })
    }
    const mapping = makeMapping(at, [...entries.values()], undefined, { notes })
    budget.check(mapping)
    return mapping
  }

  float(value: number): ScalarNode {
    if (typeof value !== 'number')
      throw this.#refuse('a float that is not a number', 'give ctx.float() a number')
    const text = Object.is(value, -0) ? '-0.0' : String(value).replace(/^-?\d+$/, '$&.0')
    return this.#scalar(text, value, false)
  }

  #scalar(text: string, value: ScalarValue, isKey: boolean): ScalarNode {
    const { source, offset } = this.#place
    const scalar = new Scalar(source, offset, text, value, undefined)
    if (!this.#isSecret || isKey) return scalar
    return new MarkedScalar({ ...scalar, isMadeOfSecret: true }, undefined, undefined)
  }

  #convert(value: unknown, depth: number, isKey = false): Outcome {
    if (value === OMIT) return OMIT
    if (isNode(value)) return value
    if (isScalarValue(value)) return this.#scalar(String(value), narrow(value), isKey)
    if (!isObject(value))
      throw this.#refuse(value === undefined ? 'undefined' : `a ${typeof value}`)

    const converted = (this.#converted ??= new Map<object, Node | undefined>())
    let node = converted.get(value)
    if (node) return node
    if (converted.has(value))
      throw this.#refuse('a circular object', 'a value cannot contain itself')
    this.#budget.check({ nodeCount: 1, textLength: 0, depth })
    converted.set(value, undefined)
    node = this.#collection(value, depth)
    converted.set(value, node)
    return node
  }

  #collection(value: object, depth: number): Node {
    if (Array.isArray(value)) {
      this.#budget.build(value.length)
      const copy: unknown[] = Array.from(value)
      if (copy.every(isNode)) return makeSequence(this.#place, copy)
      const items = copy.map((item) => this.#convert(item, depth + 1))
      return makeSequence(
        this.#place,
        items.filter((item) => item !== OMIT),
      )
    }
    const pairs: [unknown, unknown][] = value instanceof Map ? [...value] : this.#readPairs(value)
    return this.mapping(
      pairs.map(([key, value]) => ({ key, value })),
      depth,
    )
  }

  #readPairs(value: object): [string, unknown][] {
    if (isTask(value))
      throw this.#refuse('a task that was not run', 'use `yield*` on it, inside a generator')
    if (isPromise(value)) {
      value.then(undefined, () => undefined)
      throw this.#refuse('a promise inside its result', 'await it first')
    }
    if (
      'offset' in value &&
      'source' in value &&
      isObject(value.source) &&
      'lineAt' in value.source
    ) {
      throw this.#refuse(
        'a node that is unresolved or copied',
        'use `yield* ctx.resolve(node)`, and build with arrays or ctx.mapping()',
      )
    }
    const prototype: unknown = Object.getPrototypeOf(value)
    // An object from another realm has another `Object.prototype`.
    if (prototype === null || Object.getPrototypeOf(prototype) === null)
      return Object.entries(value)
    throw this.#refuse(`an instance of ${value.constructor.name}`)
  }

  #refuse(what: string, help = VALID): YrefError {
    return new YrefError('bad-result', `${this.#owner} returned ${what}`, { help })
  }
}

function isScalarValue(value: unknown): value is ScalarValue {
  const type = typeof value
  return (
    value === null ||
    type === 'string' ||
    type === 'number' ||
    type === 'boolean' ||
    type === 'bigint'
  )
}

function isEntry(pair: { readonly key: unknown; readonly value: unknown }): pair is Entry {
  return isNode(pair.key) && isNode(pair.value)
}
