import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, test } from 'vitest'

/** Defines the tests of an outside suite, or one skipped test if `YREF_SUITES` is not set. */
export function describeSuite(name: string, define: (path: string) => void) {
  const folder = process.env.YREF_SUITES
  if (folder) describe(name, () => define(join(folder, name)))
  else test.skip(`${name} (YREF_SUITES is not set)`)
}

/** Reads a suite that is a JSON list. One that is missing or empty is an error. */
export function casesIn<Case>(path: string): Case[] {
  const cases: unknown = JSON.parse(readFileSync(path, 'utf8'))
  if (!Array.isArray(cases) || cases.length === 0) throw new Error(`${path} has no case`)
  return cases
}
