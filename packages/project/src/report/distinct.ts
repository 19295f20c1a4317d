import type { Diagnostic } from '@yref/core'

/** Drops the diagnostics that repeat one from an earlier load. */
export function distinct(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const seen = new Set<string>()
  return diagnostics.filter(({ code, location, message }) => {
    const key = JSON.stringify([code, location, message])
    return !seen.has(key) && seen.add(key)
  })
}
