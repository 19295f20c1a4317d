import { createLoader, memoryFs } from '@yref/core'
import { composeOptions } from '@yref/project/internal'
import { xref } from '@yref/xref'
import { expect, test } from 'vitest'

const fs = memoryFs({
  'app/main.yaml': '!xref x.yaml',
  'app/x.yaml': 'app',
  'a/x.yaml': 'a',
  'b/x.yaml': 'b',
})

test.each([
  ['the entry', {}, {}, 'app'],
  ['the config', { root: 'a' }, {}, 'a'],
  ["a user's xref(), over the config", { root: 'a', plugins: [xref({ root: 'b' })] }, {}, 'b'],
  ["an override, over a user's xref()", { plugins: [xref({ root: 'b' })] }, { root: 'a' }, 'a'],
])('the root comes from %s', (_name, config, overrides, value) => {
  const loader = createLoader(composeOptions({ fs, ...config }, overrides))
  expect(loader.loadSync('app/main.yaml')).toBe(value)
})

test('paths add up, limits merge, and an unset option hides nothing', () => {
  const options = composeOptions(
    { allow: ['a'], limits: { depth: 1, nodes: 2 }, unknownTags: 'keep', lenient: undefined },
    { preset: 'yaml-io', allow: ['b'], limits: { nodes: 3 }, unknownTags: undefined },
  )
  expect(options).toMatchObject({
    allow: ['.', 'a', 'b'],
    limits: { depth: 1, nodes: 3 },
    unknownTags: 'keep',
    lenient: true,
  })
})
