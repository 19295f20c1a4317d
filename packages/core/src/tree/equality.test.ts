import { expect, test } from 'vitest'
import { createLoader, identifyValue } from '@yref/core'

const loader = createLoader({ keepTags: ['!Ref', '!Sub'] })
const identify = (text, options?) =>
  identifyValue(loader.resolveSync({ text }).documents[0], options)

test.each([
  ['0x10', '16'],
  ['+1.50', '1.50'],
  ['.5', '0.5'],
  ['a', '"a"'],
  ['~', 'null'],
  ['True', 'true'],
  ['!!str 1', '"1"'],
  ['{a: [0x10], b: 2}', '!!map {b: 2, "a": [16]}'],
  ['!Ref a', '!Ref "a"'],
])('%s is %s', (one, other) => {
  expect(identify(one)).toBe(identify(other))
})

test.each([
  ['1.1', '1.10'],
  ['1', '1.0'],
  ['0.0', '0.00'],
  ['1', '"1"'],
  ['010', '10'],
  ['null', '"null"'],
  ['0.1000000000000000001', '0.1000000000000000002'],
  ['9007199254740993', '9007199254740992'],
  ['[]', '{}'],
  ['[a, b]', '[b, a]'],
  ['[a, b]', `['a,"1 b']`],
  ['!Ref a', '!Sub a'],
  ['!Ref a', 'a'],
  ['!!set {a}', '{a}'],
])('%s is not %s', (one, other) => {
  expect(identify(one)).not.toBe(identify(other))
})

test.each([
  ['{a: 1, b: 2}', '{b: 2, a: 1}', { keyOrder: true }],
  ['[0x10]', '[16]', { tellApart: ({ text }) => text }],
])('an option tells %s from %s', (one, other, options) => {
  expect(identify(one, options)).not.toBe(identify(other, options))
})
