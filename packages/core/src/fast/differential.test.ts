import { describe, expect, test } from 'vitest'
import { comparer } from '../../test/fast/compare.js'
import { Dice } from '@yref/testing/dice'
import { scaled } from '@yref/testing/runs'
import { generate } from '../../test/fast/generate.js'
import { jumble, mutate } from '../../test/fast/mutate.js'
import { createReader } from './fast-reader.js'

const CASES = scaled(2000)

describe.each([
  { name: 'as it is', implyFinalNewline: true, reader: undefined },
  { name: 'with no final newline implied', implyFinalNewline: false, reader: undefined },
  { name: 'cut at every seam', implyFinalNewline: true, reader: createReader(0) },
])('$name', ({ implyFinalNewline, reader }) => {
  const compare = comparer({ implyFinalNewline }, reader)

  test.each([
    { kind: 'generated', make: generate, share: 0.7 },
    { kind: 'mutated', make: (dice: Dice) => mutate(generate(dice), dice), share: 0.4 },
    { kind: 'jumbled', make: jumble, share: 0.2 },
  ])('both readers agree on $kind documents', ({ make, share }) => {
    const dice = new Dice(Number(implyFinalNewline))
    let accepted = 0
    for (let count = 0; count < CASES; count++) {
      const text = make(dice)
      const { isAccepted, fast, plain } = compare(text)
      expect(fast, JSON.stringify(text)).toEqual(plain)
      if (isAccepted) accepted++
    }
    // A reader that declined everything would agree too.
    expect(accepted / CASES).toBeGreaterThan(share)
  })
})
