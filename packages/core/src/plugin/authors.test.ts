import { describe, expect, test } from 'vitest'
import {
  defineTag,
  expandGlob,
  findNode,
  guessName,
  memoryFs,
  OMIT,
  toJson,
  toNode,
  toYaml,
  YrefError,
} from '@yref/core'
import { at, errorOf, loaderOf } from '@yref/testing/files'

const withTag = (tag, files = {}) =>
  loaderOf(files, { plugins: [{ name: 'mine', tags: [defineTag({ name: '!t', ...tag })] }] })

describe("a raw tag's args()", () => {
  const loader = withTag({
    raw: true,
    mapping: (node, ctx) => ctx.resolve(node.args(['then'], ['else']).then),
  })

  test.each(['!t {then: 1}', '!t {then: 1, else: !file gone.yaml}'])(
    'reads %s, and resolves nothing',
    (text) => {
      expect(loader.loadSync({ text })).toBe(1)
    },
  )

  test.each([
    ['!t {thn: !file x}', 'bad-argument', '<text>:1:5', 'then'],
    ['!t {else: !file x}', 'bad-argument', '<text>:1:1', undefined],
    ['!t {then: 1, then: 2}', 'duplicate-key', '<text>:1:14', undefined],
  ])('refuses %s', (text, code, place, suggestion) => {
    const error = errorOf(() => loader.loadSync({ text }))
    expect([error.code, at(error), error.suggestion?.text]).toEqual([code, place, suggestion])
  })
})

test('a fault in a text that a tag parses has its line, whatever the line ends', () => {
  const loader = withTag(
    {
      *scalar({ text }, ctx) {
        const source = yield* ctx.openText(text)
        throw new YrefError('bad-line', 'no "="', {
          at: { source, offset: source.text.indexOf('oops') },
        })
      },
    },
    { 'app.yaml': 'env: !t a.env', 'a.env': '\ufeffA=1\r\nB=[\r\n  oops\r\n' },
  )
  const error = errorOf(() => loader.loadSync('app.yaml'))
  expect([at(error), error.excerpt.text, error.chain.map(at)]).toEqual([
    'a.env:3:3',
    '  oops',
    ['app.yaml:1:6'],
  ])
  expect(error.dependencies.files).toEqual(['/app.yaml', '/a.env'])
})

test('a float stays one in YAML and in JSON', () => {
  const loader = withTag({ scalar: (_, ctx) => [1, -0, 2.5, 1e21].map((each) => ctx.float(each)) })
  const [list] = loader.resolveSync({ text: '!t' }).documents
  expect(toYaml(list)).toBe('- 1.0\n- -0.0\n- 2.5\n- 1.0e+21\n')
  expect(toJson(list, { indent: 0 })).toBe('[1.0,-0.0,2.5,1e+21]')
})

test('ctx.documents() leaves out what a tag drops, and resolves that once', () => {
  let calls = 0
  const tags = [
    defineTag({ name: '!drop', scalar: () => (calls++, OMIT) }),
    defineTag({
      name: '!count',
      *scalar({ text }, ctx) {
        return (yield* ctx.documents(yield* ctx.open(text))).length
      },
    }),
  ]
  const files = {
    'app.yaml': '[!count a.yaml, !count a.yaml]',
    'a.yaml': '!drop\n--- 1\n--- !drop\n--- 2',
  }
  expect(loaderOf(files, { plugins: [{ name: 'mine', tags }] }).loadSync('app.yaml')).toEqual([
    2, 2,
  ])
  expect(calls).toBe(2)
})

describe('a suggestion', () => {
  const fixed = (text, details) => {
    const scalar = () => {
      throw new YrefError('bad-unit', 'any words', details)
    }
    const { suggestion } = errorOf(() => withTag({ scalar }).loadSync({ text })).toJSON()
    const { location, end } = suggestion
    return (
      location && text.slice(0, location.column - 1) + suggestion.text + text.slice(end.column - 1)
    )
  }

  test.each([
    ['a: !t 5 secs', guessName('secs', ['sec', 'min']), 'a: !t 5 sec'],
    ['a: !t "x.yaml#x"', { subject: 'x', suggestion: 'y' }, 'a: !t "x.yaml#y"'],
    ['a: !t t', { subject: 't', suggestion: 'u' }, 'a: !t u'],
    ['a: !t "the whole text"', { suggestion: 'another' }, 'a: !t "another"'],
    ['a: !t "\\x61"', { subject: 'a', suggestion: 'b' }, undefined],
  ])('in %s finds the text that it replaces', (text, details, expected) => {
    expect(fixed(text, details)).toBe(expected)
  })

  test('is dropped in a secret file', () => {
    const tag = {
      *scalar({ text }, ctx) {
        return yield* ctx.resolve((yield* ctx.open(text, { secret: true })).documents[0].root)
      },
    }
    const loader = withTag(tag, { 'a.yaml': '!t s.yaml', 's.yaml': '[&hunter1 1, *hunter2]' })
    const error = errorOf(() => loader.loadSync('a.yaml'))
    expect([error.code, error.suggestion, error.subject]).toEqual([
      'anchor-not-found',
      undefined,
      undefined,
    ])
  })
})

test('toNode makes nodes that the writers and paths take', () => {
  const node = toNode({ a: ['no', 1, null] })
  expect(toYaml(node)).toBe('a:\n  - "no"\n  - 1\n  - null\n')
  expect(findNode(node, ['a', 1])).toMatchObject({ value: 1 })
  expect(findNode(node, ['a', 3])).toBeUndefined()
  expect(errorOf(() => toNode(new Date())).code).toBe('bad-result')
})

test('expandGlob matches as a tag does, inside the allowed folders', async () => {
  const fs = memoryFs({ 'in/b.yml': '', 'in/a/c.yaml': '', 'out/d.yaml': '' })
  const { matches, warnings, dependency } = await expandGlob('{**,../out}/*.y?(a)ml', {
    fs,
    from: 'in',
  })
  expect(matches).toEqual(['a/c.yaml', 'b.yml'])
  expect(warnings.map(({ code }) => code)).toEqual(['outside-sandbox'])
  expect(dependency.folders).toEqual(['/in', '/in/a'])
})
