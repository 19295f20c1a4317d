import { OMIT, YrefError, type Context, type ScalarNode, type Task } from '@yref/core'
import { LITERAL } from '../formats/format.js'
import { LABEL, type Link, type Locator } from '../locate/locator.js'
import { isRemote } from '../locate/uri.js'
import { findEndlessReferences } from './cycles.js'
import { FutureComponents } from './future-components.js'
import { PartFinder, typeTarget, type Part } from './parts.js'

/** Schemas can name each other in very long chains. Beyond this many, a fault's chain starts anew. */
const LONGEST_CHAIN = 40
const NAMES_FILE = /^[^#]*\.[a-z]+(?:#|$)/i

/** All the references that an entry reaches, each with its link. */
export class Survey {
  /** The entry's document, unless it has no reference. */
  readonly root: Part | undefined
  readonly references: readonly Part[]
  readonly #locator: Locator
  readonly #isLenient: boolean
  readonly #ctx: Context
  readonly #finder: PartFinder
  readonly #waiting: Set<Part>
  readonly #faults = new Map<Part, YrefError>()

  /** If `isLenient`, a broken reference is only a warning. */
  constructor(locator: Locator, isLenient: boolean, ctx: Context) {
    this.#locator = locator
    this.#isLenient = isLenient
    this.#ctx = ctx
    this.#finder = new PartFinder(locator.format)
    this.root = this.#finder.find(locator.entry, 'Root')
    this.references = this.#finder.references
    this.#waiting = new Set(this.references)
  }

  /** Follows every reference, and then throws the faults of all as one. */
  *run(): Task<void> {
    const waiting = this.#waiting
    while (waiting.size > 0) {
      for (const part of waiting) if (waiting.delete(part)) yield* this.#visit(part, 0)
      // A URI may be the `$id` of a schema that was opened later.
      for (const part of this.references)
        if (typeof part.link === 'string' && this.#locator.names.ids.has(part.link))
          waiting.add(part)
    }
    yield* this.#linkToFutureComponents()
    this.#judgeAddresses()
    for (const part of findEndlessReferences(this.references)) {
      const message = 'this reference leads only to others, and back to itself'
      this.#note(part, new YrefError('cycle', message, { at: part.reference }))
    }
    this.#ctx.raise([...this.#faults.values()])
  }

  *#visit(part: Part, depth: number): Task<void> {
    const { reference, spot } = part
    if (!reference) return
    part.link = undefined
    try {
      part.link = yield* this.#locator.locate(reference, spot)
    } catch (error) {
      if (!(error instanceof YrefError)) throw error
      return this.#note(part, error)
    }
    if (typeof part.link === 'string') return
    const known = this.references.length
    part.target = this.#finder.find(part.link.target, typeTarget(part))
    const fresh = this.references.slice(known)
    if (depth >= LONGEST_CHAIN) for (const each of fresh) this.#waiting.add(each)
    else if (fresh.length > 0)
      yield* this.#ctx.follow(LABEL, reference, () => this.#visitAll(fresh, depth + 1))
  }

  *#visitAll(parts: readonly Part[], depth: number): Task<typeof OMIT> {
    for (const part of parts) yield* this.#visit(part, depth)
    return OMIT
  }

  *#linkToFutureComponents(): Task<void> {
    const future = new FutureComponents(this.#locator, this.references)
    for (const part of this.references) {
      const peer = part.link === undefined ? future.find(part) : undefined
      if (!part.reference || typeof peer?.link !== 'object') continue
      yield* this.#cite(part.reference, peer.link)
      part.link = peer.link
      part.target = peer.target
      this.#faults.delete(part)
    }
  }

  #cite(reference: ScalarNode, { target }: Link): Task<unknown> {
    return this.#ctx.follow(LABEL, reference, (ctx) => {
      ctx.cite('its target', target.node, reference.text)
      return OMIT
    })
  }

  #judgeAddresses(): void {
    const seen = new Set<string>()
    for (const part of this.references) {
      const { link, reference: at } = part
      if (typeof link !== 'string' || seen.has(link)) continue
      if (isRemote(link)) {
        seen.add(link)
        const message = `"${link}" is not fetched, so references to it stay as they are`
        const help = 'to bundle or to check it, save a copy and refer to that'
        this.#ctx.warn('remote-reference', message, { at, help })
      } else {
        const message = `"${link}" is no path, and no schema has it as its $id`
        this.#note(part, new YrefError('bad-path', message, { at }))
      }
    }
  }

  #note(part: Part, error: YrefError): void {
    if (error.code === 'limit-exceeded' || error.code === 'async-in-sync') throw error
    // An example may show a `$ref` that means something only to the API's users.
    const mayBeData = part.type === LITERAL && !NAMES_FILE.test(part.reference?.text ?? '')
    if (!this.#isLenient && !mayBeData) return void this.#faults.set(part, error)
    const { link } = part
    for (const { message, at, help, subject, choices, suggestion } of error.errors)
      this.#ctx.warn('broken-reference', message, {
        ...{ at, help, subject, choices },
        suggestion: suggestion?.text,
        unless: () => part.link !== link,
      })
  }
}
