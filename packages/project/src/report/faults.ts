import { YrefError, type Details, type Diagnostic, type ErrorCode } from '@yref/core'
import { relativeName } from './names.js'

/** A warning that no load gave. */
export function makeWarning(code: ErrorCode, message: string, details?: Details): Diagnostic {
  return toWarning(new YrefError(code, message, details))
}

/** An error as a warning. */
export function toWarning(error: YrefError): Diagnostic {
  return { ...error.toJSON(), severity: 'warning' }
}

/** Throws some faults as one error, which looks like the first and lists them all. */
export function throwFaults(faults: readonly YrefError[]): void {
  const [first, second] = faults
  if (first && !second) throw first
  if (!first) return
  const all = Object.assign(new YrefError(first.code, first.message), first.toJSON())
  throw Object.defineProperty(all, 'errors', { value: [...faults] })
}

/** The faults that something thrown stands for. A bug is thrown on. */
export function unpackFaults(thrown: unknown): readonly YrefError[] {
  if (thrown instanceof YrefError) return thrown.errors
  throw thrown
}

/** For a step whose fault is reported elsewhere, or is an answer. A bug is thrown on. */
export function ignoreFault(thrown: unknown): undefined {
  unpackFaults(thrown)
  return undefined
}

/** The warning for a folder that could not be looked into. */
export function warnOfUnreadable(folder: string): Diagnostic {
  const message = `cannot list "${relativeName(folder)}", so its files were not looked at`
  return makeWarning('not-checked', message)
}
