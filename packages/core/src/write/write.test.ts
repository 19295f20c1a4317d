import { describe, expect, test } from 'vitest'
import { createLoader, toJson, toValue, toYaml } from '@yref/core'
import { at, errorOf, loaderOf } from '@yref/testing/files'

const documentsOf = (text, options = {}) =>
  createLoader({ unknownTags: 'keep', ...options }).resolveSync({ text }).documents
const json = (text, options?) => toJson(documentsOf(text, options)[0], { indent: 0 })

describe('toYaml', () => {
  test.each([
    'due: 2031-04-09\nid: 9007199254740993\nmode: 0644\nflag: on\nversion: 1.10\nhex: 0xFF\nnone: ~\nempty:\n',
    `a: 'it''s'\nb: "1"\n"c": "tab\\there"\nd: "\\u0085"\n`,
    'a: |\n  one\n\n  two\nb: |-\n  one\nc: |+\n  one\n\nd: |2\n    indented\n  less\n',
    'a: >\n  one\n\n  two\n    more\n  three\n',
    'a: !!set\n  x:\nb: !!binary aGk=\nc: !!str 1\nd: !!float 1\n',
    'Bucket: !Ref Logs\nscript: !reference [.setup, script]\nzones: !GetAZs\nif: !If\n  - a: 1\nmode: !Mode 0644\n',
    '- - 1\n  - a: 1\n    b:\n      - []\n      - {}\n-\n',
    '2: a\n"2": b\ntrue: c\n? - d\n: e\n"<<": f\n',
    'a\n---\n- b\n',
  ])('writes %j back as it is', (text) => expect(toYaml(documentsOf(text))).toBe(text))

  test('respells what 1.2 would read differently', () => {
    expect(
      toYaml(documentsOf('[on, 0644, 1e3, 1_000.0, 12:30, y, 1.10]', { scalars: '1.1' })),
    ).toBe('- true\n- 420\n- "1e3"\n- 1000.0\n- 750\n- y\n- 1.10\n')
  })

  test('sorts and indents on request', () => {
    expect(
      toYaml(documentsOf('{b: [{d: {e: 1}, c: 1}], a: 1}'), { indent: 4, sortKeys: true }),
    ).toBe('a: 1\nb:\n    - c: 1\n      d:\n        e: 1\n')
  })

  test('writes a very long key so that it can be read', () => {
    const key = 'k'.repeat(2000)
    expect(toValue(documentsOf(toYaml(documentsOf(`? ${key}\n: 1`)))[0])).toEqual({ [key]: 1 })
  })
})

describe('toJson', () => {
  test('keeps numbers exact, and their spelling where JSON allows it', () => {
    expect(json('[9007199254740993, 1.10, 1e3, 0x1F, +1, .5, 0644, 1e999]')).toBe(
      '[9007199254740993,1.10,1e3,31,1,0.5,644,1e999]',
    )
  })

  test('keeps the order of keys that are numbers', () =>
    expect(json('{b: 1, 10: 2, 3.10: 3, ~: 4}')).toBe('{"b":1,"10":2,"3.10":3,"null":4}'))

  test('sorts by code point', () => {
    expect(
      toJson(documentsOf('{😀: 1, Ａ: 2, 9: 3, 10: 4}')[0], { indent: 0, sortKeys: true }),
    ).toBe('{"10":4,"9":3,"Ａ":2,"😀":1}')
  })

  test('lays out as JSON.stringify does', () => {
    const [document] = documentsOf('{a: [1, {b: []}, {}], c: !Ref [x]}')
    expect(toJson(document)).toBe(JSON.stringify(toValue(document), null, 2))
  })

  test.each(['.inf', '-.inf', '.nan'])('refuses %s, with its chain', (number) => {
    const [document] = loaderOf({
      'a.yaml': 'a: !file b.yaml',
      'b.yaml': `b: ${number}`,
    }).resolveSync('a.yaml').documents
    const error = errorOf(() => toJson(document))
    expect([error.code, at(error), error.chain.map(at)]).toEqual([
      'non-finite-number',
      'b.yaml:1:4',
      ['a.yaml:1:4'],
    ])
  })
})

test.each(['{1: a, "1": b}', '{[a]: b}', 'a: {{ template }}', '{!Ref a: b}'])(
  '%s has no value and no JSON',
  (text) => {
    const [document] = documentsOf(text)
    expect([errorOf(() => toValue(document)).code, errorOf(() => toJson(document)).code]).toEqual([
      'bad-key',
      'bad-key',
    ])
  },
)

test('__proto__ is an own key, through << too', () => {
  const [, merged] = toValue(documentsOf('[&a {__proto__: {bad: 1}}, {<<: *a}]')[0])
  expect([Object.keys(merged), Object.getPrototypeOf(merged), merged.bad]).toEqual([
    ['__proto__'],
    Object.prototype,
    undefined,
  ])
})

test('a writer refuses a plain value', () =>
  expect(errorOf(() => toYaml({ a: 1 })).code).toBe('bad-option'))

test('neither writer lets a character through that a terminal would act on', () => {
  const [document] = documentsOf('a\x9b\x7f')
  expect([toJson(document), toYaml(document)]).toEqual(['"a\\u009b\\u007f"', '"a\\u009b\\u007f"\n'])
})
