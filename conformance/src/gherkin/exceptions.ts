import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

/** The right outcome of a scenario whose own expectation is wrong, and which cannot be edited. */
export interface Exception {
  /** The scenario, as `FILE:LINE`. */
  readonly at: string
  /** Why its own expectation is wrong. */
  readonly why: string
  /** The data that it must give. */
  readonly expect?: unknown
  /** Set in place of `expect` if it must fail. */
  readonly error?: true
}

/** Reads a folder's `exceptions.json`, if it has one. Each entry must name one of the places. */
export function readExceptions(
  folder: string,
  places: ReadonlySet<string>,
): Map<string, Exception> {
  const path = join(folder, 'exceptions.json')
  if (!existsSync(path)) return new Map()
  const entries = parse(path)
  if (!Array.isArray(entries) || !entries.every(isException)) {
    throw new Error(`${path} must be a list of {at, why, expect} or {at, why, "error": true}`)
  }
  const stale = entries.find(({ at }) => !places.has(at))
  if (stale) throw new Error(`${path} names ${stale.at}, where no scenario starts`)
  return new Map(entries.map((entry) => [entry.at, entry]))
}

function parse(path: string): unknown {
  try {
    return JSON.parse(readFileSync(path, 'utf8'))
  } catch (cause) {
    throw new Error(`cannot read ${path}: ${String(cause)}`, { cause })
  }
}

function isException(entry: unknown): entry is Exception {
  if (typeof entry !== 'object' || entry === null) return false
  const isNamed = 'at' in entry && typeof entry.at === 'string'
  const isExplained = 'why' in entry && typeof entry.why === 'string'
  const isError = 'error' in entry && entry.error === true
  return isNamed && isExplained && isError !== 'expect' in entry
}
