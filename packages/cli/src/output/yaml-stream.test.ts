import { createLoader } from '@yref/core'
import { expect, test } from 'vitest'
import { chooseSeparator } from './yaml-stream.js'

const TEXTS = [
  'a: 1\n',
  'a: 1',
  'a: 1 # no newline',
  '# head\n\n---\na: 1\n',
  '--- [1]\n',
  '%YAML 1.2\n---\na: 1\n',
  'a: 1\n...\n',
  'a: 1\n... # end\n# tail',
  'a: 1\n...\n---\nb: |+\n  x\n\n',
]
const load = (text) => createLoader().loadAllSync({ text })

test.each(TEXTS)('%j keeps its documents before any other text', (before) => {
  for (const after of TEXTS)
    expect(load(before + chooseSeparator(before, after) + after)).toEqual([
      ...load(before),
      ...load(after),
    ])
})
