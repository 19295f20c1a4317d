import type { ErrorCode } from '../errors/codes.js'
import { diagnose, type Details, type Diagnostic, type Reference } from '../errors/diagnostic.js'
import { amendError, gatherErrors, YrefError } from '../errors/error.js'
import { GuessBudget } from '../errors/guesses.js'
import { formatLocation, locate } from '../errors/locate.js'
import { listNames } from '../errors/wording.js'
import { limitError, type AllLimits } from '../run/limits.js'
import type { Comment, Place, SourceNode } from '../source/source.js'
import { placeOfUse, toReference } from '../tree/hops.js'
import { isNode } from '../tree/is-node.js'
import type { Carrier } from '../tree/nodes.js'

interface OpenStep {
  readonly step: SourceNode | Comment
  /** Set once the step leads elsewhere. A tag that is still resolving its argument does not. */
  carrier?: Carrier
}

/** Knows what a load is in the middle of, and so gives errors and warnings their place and chain. */
export class Trace {
  /** Faults that did not stop the work, when the load looks for all of them. */
  readonly deferred: YrefError[] = []
  readonly guesses = new GuessBudget()
  readonly #limits: AllLimits
  readonly #findsAll: boolean
  readonly #frames: OpenStep[] = []
  readonly #warnings: { warning: Diagnostic; unless: Details['unless'] }[] = []
  readonly #claimed = new WeakSet<YrefError>()

  constructor(limits: AllLimits, findsAll: boolean) {
    this.#limits = limits
    this.#findsAll = findsAll
  }

  /** The warnings that still stand. */
  get warnings(): Diagnostic[] {
    return this.#warnings.flatMap(({ warning, unless }) => (unless?.() ? [] : warning))
  }

  /** Starts on a step. Call `leave` afterwards, even if this throws. */
  enter(step: SourceNode | Comment): void {
    const depth = this.#frames.push({ step })
    if (depth > this.#limits.depth && step.kind !== 'scalar')
      throw limitError('depth', this.#limits)
  }

  /** Marks the current step as a reference that is being followed. */
  follow(carrier: Carrier): void {
    const frame = this.#frames.at(-1)
    if (frame) frame.carrier = carrier
  }

  leave(): void {
    this.#frames.pop()
  }

  /**
   * Gives an error its place and its chain, at the point where it is first caught. Any other
   * exception passes through as it is.
   */
  claim(error: unknown, fallback: Place | undefined, outer: () => Reference[] = () => []): unknown {
    if (!(error instanceof YrefError) || this.#claimed.has(error)) return error
    const at = error.at ? placeOfUse(error.at) : fallback
    // With other options, the tag would have been handled and not kept.
    const isAtKeptTag = isNode(error.at) && error.at.kind === 'tagged' && !error.at.isMarker
    const claimed = amendError(error, {
      at,
      chain: [...this.#chainTo(at), ...outer()],
      dependsOnOptions: error.dependsOnOptions ?? isAtKeptTag,
    })
    this.#claimed.add(claimed)
    return claimed
  }

  /** Whether an error has its place and chain already. */
  hasClaimed(error: unknown): boolean {
    return error instanceof YrefError && this.#claimed.has(error)
  }

  /** Keeps a fault for later, if the load looks for all of them, or else throws it. */
  keep(error: unknown, faults: YrefError[]): void {
    if (!this.#findsAll || !(error instanceof YrefError)) throw error
    faults.push(error)
    // Going on past a limit would defeat it.
    if (isLimit(error)) this.raise(faults)
  }

  /** Throws the kept faults as one, if there are any. */
  raise(faults: readonly YrefError[]): void {
    const face = faults.find(isLimit) ?? faults[0]
    if (!face) return
    const error = gatherErrors(face, [...faults])
    this.#claimed.add(error)
    throw error
  }

  warn(code: ErrorCode, message: string, details: Details): void {
    const at = details.at && placeOfUse(details.at)
    const warning = diagnose('warning', code, message, { ...details, at, chain: this.#chainTo(at) })
    const { subject, choices } = details
    if (choices && !at?.source.secret)
      Object.defineProperties(warning, { subject: { value: subject }, choices: { value: choices } })
    this.#warnings.push({ warning, unless: details.unless })
  }

  /** The error for a node that is needed while it is being resolved. */
  cycle(node: SourceNode): YrefError {
    const loop = this.#frames.slice(this.#frames.findLastIndex(({ step }) => step === node))
    const stops = loop.flatMap(({ carrier }) => (carrier ? [formatLocation(locate(carrier))] : []))
    return new YrefError(
      'cycle',
      `circular dependency detected: ${listNames(stops, ' → ')} → ${stops[0]}`,
      {
        help: 'a value cannot contain itself; remove one of these references, or narrow its glob or anchor',
      },
    )
  }

  #chainTo(at: Place | undefined): Reference[] {
    const carriers = this.#frames.flatMap(({ carrier }) => carrier ?? [])
    // A reference did not "reach" a fault in itself or in its own argument.
    if (at && this.#frames.at(-1)?.carrier?.source === at.source) carriers.pop()
    return carriers.reverse().map(toReference)
  }
}

function isLimit({ code }: YrefError): boolean {
  return code === 'limit-exceeded'
}
