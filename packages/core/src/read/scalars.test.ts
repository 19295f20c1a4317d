import { expect, test } from 'vitest'
import { createLoader } from '@yref/core'
import { errorOf } from '@yref/testing/files'

const read = (text, options = {}) => createLoader(options).loadSync({ text: `- ${text}` })[0]

test.each([
  // spelling, YAML 1.2, YAML 1.1 as PyYAML reads it
  ['on', 'on', true],
  ['OFF', 'OFF', false],
  ['oN', 'oN', 'oN'],
  ['y', 'y', 'y'],
  ['True', true, true],
  ['~', null, null],
  ['007', 7, 7],
  ['010', 10, 8],
  ['089', 89, '089'],
  ['0o10', 8, '0o10'],
  ['0b101', '0b101', 5],
  ['-0x1F', '-0x1F', -31],
  ['1_000', '1_000', 1000],
  ['12:30:00', '12:30:00', 45000],
  ['07:30:00', '07:30:00', '07:30:00'],
  ['-1:30.5', '-1:30.5', -90.5],
  ['1e3', 1000, '1e3'],
  ['1.0e3', 1000, '1.0e3'],
  ['1.0e+3', 1000, 1000],
  ['-.5', -0.5, '-.5'],
  ['1.', 1, 1],
  ['.', '.', '.'],
  ['-.INF', -Infinity, -Infinity],
  ['.NaN', NaN, NaN],
  ['2031-04-09', '2031-04-09', '2031-04-09'],
  ['9007199254740991', 9007199254740991, 9007199254740991],
  ['9007199254740993', 9007199254740993n, 9007199254740993n],
  ['0x20000000000001', 9007199254740993n, 9007199254740993n],
])('%s', (text, in12, in11) => {
  expect([read(text), read(text, { scalars: '1.1' })]).toEqual([in12, in11])
})

test('%YAML 1.1 holds for one document', () => {
  expect(createLoader().loadAllSync({ text: '%YAML 1.1\n--- on\n--- on\n' })).toEqual([true, 'on'])
})

test.each([
  ['!!str 1', '1'],
  ['! 1', '1'],
  ['!!int "12"', 12],
  ['!!float 1', 1],
  ['!!bool yes', true],
  ['!!binary aGk=', 'aGk='],
  ['!<tag:yaml.org,2002:str> 1', '1'],
  ['!!set {a}', { a: null }],
  ['!!omap [a: 1]', [{ a: 1 }]],
])('%s gives its plain content', (text, value) => expect(read(text)).toEqual(value))

test.each([
  '!!int 1.5',
  '!!int x',
  '!!bool 1',
  '!!null x',
  '!!str [a]',
  '!!map a',
  '1'.repeat(10_001),
])('a scalar that does not fit its type is refused: %#', (text) => {
  expect(errorOf(() => read(text)).code).toBe('bad-scalar')
})

test('a leading zero gets a warning under 1.2 only', () => {
  const codes = (text, options) =>
    createLoader(options)
      .resolveSync({ text })
      .warnings.map(({ code }) => code)
  expect(codes('[0644, 0, 0.5, "0644", 0o644]')).toEqual(['leading-zero'])
  expect(codes('0644', { scalars: '1.1' })).toEqual([])
})
