import type { Dependencies } from '../source/dependencies.js'
import type { Place } from '../source/source.js'
import type { ErrorCode } from './codes.js'
import {
  diagnose,
  type Details,
  type Diagnostic,
  type OptionHint,
  type Reference,
} from './diagnostic.js'
import type { Excerpt, Location } from './locate.js'
import type { Suggestion } from './suggestion.js'

const BRAND = Symbol.for('yref.error')

/** A fault in the input, in a plugin or in the options. `instanceof` holds across copies of core. */
export class YrefError extends Error implements Diagnostic {
  /** The name of the class. */
  declare readonly name: 'YrefError'
  declare readonly severity: 'error'
  declare readonly code: ErrorCode
  declare readonly location?: Location
  declare readonly end?: Diagnostic['end']
  declare readonly excerpt?: Excerpt
  declare readonly chain: readonly Reference[]
  declare readonly help?: string
  declare readonly options?: readonly OptionHint[]
  declare readonly suggestion?: Suggestion
  declare readonly dataPath?: string
  /** Every fault that was found. There are several when a schema has several complaints. */
  declare readonly errors: readonly YrefError[]
  /** What the failed load had asked for, so that a watcher knows when to try again. */
  declare readonly dependencies?: Dependencies
  /** The name or path at fault, as it is written, if the error says. */
  declare readonly subject?: string
  /** Whether the file may be right, and only the load's options are not. */
  declare readonly dependsOnOptions?: boolean
  /** For a name that is not known, the names that could stand in its place. */
  declare readonly choices?: () => Iterable<string>
  /** The node or comment at fault, for a handler that catches the error and warns instead. */
  declare readonly at?: Place

  /** In a handler, throw it as it is: the engine adds the position and the chain. */
  constructor(code: ErrorCode, message: string, details: Details & ErrorOptions = {}) {
    const { message: shown, ...fields } = diagnose('error', code, message, details)
    const hasCause = details.cause !== undefined && !details.at?.source.secret
    super(shown, hasCause ? { cause: details.cause } : undefined)
    Object.assign(this, fields)
    const { at, choices, dependsOnOptions } = details
    const subject = at?.source.secret ? undefined : details.subject
    attachHidden(this, { errors: [this], at, choices, subject, dependsOnOptions })
  }

  static {
    Object.defineProperties(this.prototype, {
      name: { value: 'YrefError', writable: true, configurable: true },
      [BRAND]: { value: true },
    })
  }

  /** Recognises the errors of every copy of core in the process. */
  static override [Symbol.hasInstance](value: unknown): value is YrefError {
    if (!Object.hasOwn(this.prototype, BRAND)) return super[Symbol.hasInstance](value)
    return typeof value === 'object' && value !== null && BRAND in value
  }

  /** The fields that an error shares with a warning. */
  toJSON(): Diagnostic {
    const { severity, code, message, location, end, excerpt, chain, help, dataPath } = this
    const fields = { severity, code, message, location, end, excerpt, chain, help, dataPath }
    const { options, suggestion } = this
    return { ...fields, ...(options && { options }), ...(suggestion && { suggestion }) }
  }
}

/** @internal Sets the bulky fields, which are hidden so that logging an error prints no whole file. */
export function attachHidden(error: YrefError, fields: Partial<YrefError>): YrefError {
  for (const [key, value] of Object.entries(fields)) {
    Object.defineProperty(error, key, { value, configurable: true })
  }
  return error
}

/** A copy of an error with some of its details replaced. */
export function amendError(
  error: YrefError,
  changes: Details & ErrorOptions & { message?: string },
): YrefError {
  const {
    code,
    message,
    at,
    help,
    options,
    chain,
    dataPath,
    cause,
    choices,
    subject,
    dependsOnOptions,
  } = error
  const details = { at, help, options, chain, dataPath, cause, choices, subject, dependsOnOptions }
  const suggestion = error.suggestion?.text
  return new YrefError(code, changes.message ?? message, { ...details, suggestion, ...changes })
}

const partsOf = new WeakMap<YrefError, readonly YrefError[]>()

/**
 * One error that stands for several. It shows the message of `face`, and its `errors` lists them
 * all.
 */
export function gatherErrors(face: YrefError, faults: readonly YrefError[]): YrefError {
  if (faults.length === 1) return face
  const error = amendError(face, {})
  partsOf.set(error, faults)
  // Worked out on demand: a faulty anchor's list would else be copied at each of its uses.
  let errors: YrefError[] | undefined
  return Object.defineProperty(error, 'errors', { get: () => (errors ??= flattenFaults(error)) })
}

function flattenFaults(root: YrefError): YrefError[] {
  const leaves: YrefError[] = []
  const seen = new Set<YrefError>()
  const pending = [root]
  for (let error = pending.pop(); error; error = pending.pop()) {
    if (seen.has(error)) continue
    seen.add(error)
    const parts = partsOf.get(error)
    if (!parts) leaves.push(error)
    for (const part of parts?.toReversed() ?? []) pending.push(part)
  }
  return leaves
}

/** The message of anything that was thrown. */
export function describeThrown(thrown: unknown): string {
  if (typeof thrown !== 'object' || thrown === null) return String(thrown)
  return 'message' in thrown ? String(thrown.message) : 'an object that is not an error'
}
