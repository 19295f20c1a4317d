import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { comparer } from '../../test/fast/compare.js'
import { Dice } from '@yref/testing/dice'
import { scaled } from '@yref/testing/runs'
import { mutate } from '../../test/fast/mutate.js'

interface Case {
  readonly id: string
  readonly yaml: string
  readonly error?: boolean
}

const folder = process.env.YREF_SUITES

function readCases(): Case[] {
  const cases: Case[] = JSON.parse(readFileSync(join(folder ?? '', 'yaml-test-suite.json'), 'utf8'))
  expect(cases.length).toBeGreaterThan(0)
  return cases
}

// The suite is not part of this repository.
describe.skipIf(folder === undefined)('yaml-test-suite, from YREF_SUITES', () => {
  const compare = comparer()

  test('both readers agree on every case, and on mutations of it', () => {
    const dice = new Dice(1)
    for (const { id, yaml } of readCases()) {
      for (const text of [yaml, ...dice.some(scaled(5), scaled(5), () => mutate(yaml, dice))]) {
        const { fast, plain } = compare(text)
        expect(fast, `${id}: ${JSON.stringify(text)}`).toEqual(plain)
      }
    }
  })

  test('at most 5% of the valid cases are declined', () => {
    const valid = readCases().filter(({ error }) => !error)
    const declined = valid.filter(({ yaml }) => !compare(yaml).isAccepted).map(({ id }) => id)
    expect(declined.length / valid.length, declined.join(' ')).toBeLessThanOrEqual(0.05)
  })
})
