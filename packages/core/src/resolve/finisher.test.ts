import { expect, test } from 'vitest'
import { defineTag, findNode, OMIT, toValue, toYaml } from '@yref/core'
import { at, loaderOf } from '@yref/testing/files'

function marker(name, finish?) {
  const mark = (node, ctx) => ctx.tagged(name, node)
  return defineTag({ name, scalar: mark, sequence: mark, finish })
}

const tags = [
  marker('!later', ({ content }) => content),
  marker('!gone', () => OMIT),
  marker('!same', ({ content }, document, ctx) => ctx.resolve(findNode(document, [content.text]))),
  marker('!stray'),
  defineTag({
    name: '!in-ref',
    scalar: (node, ctx) => ctx.tagged('!Ref', [ctx.tagged('!later', node)]),
  }),
]

function check(text, files = {}, limits = {}) {
  const options = { plugins: [{ name: 'markers', tags }], keepTags: ['!Ref'], limits }
  return loaderOf({ 'app.yaml': text, ...files }, options).checkSync('app.yaml')
}

// prettier-ignore
test.each([
  ['[a, !gone , !later b]', ['a', 'b']],
  ['{a: !gone , b: !later [!gone , !later c], d: e}', { b: ['c'], d: 'e' }],
  ['[[!later a], [!later b], {c: !later d}, {c: !later e}]', [['a'], ['b'], { c: 'd' }, { c: 'e' }]],
  ['[&g !gone , *g, &l [!later a], *l]', [['a'], ['a']]],
  ['{a: !same b, b: !same c, c: [!later d]}', { a: ['d'], b: ['d'], c: ['d'] }],
  ['{a: !same b, b: !gone , c: 1}', { c: 1 }],
  ['[!Ref [!later a, !gone ], !Ref [b], !Ref c]', [{ '!Ref': ['a'] }, { '!Ref': ['b'] }, { '!Ref': 'c' }]],
  ['!in-ref a', { '!Ref': ['a'] }],
])('%s is finished as %j', (text, expected) => {
  const { documents, errors } = check(text)
  expect(errors).toEqual([])
  expect(toValue(documents[0])).toStrictEqual(expected)
})

test('a key without a marker stays, whatever its kind', () => {
  const { documents } = check('{[a]: !later b, !Ref [c]: d}')
  expect(toYaml(documents)).toBe(toYaml(check('{[a]: b, !Ref [c]: d}').documents))
  expect(documents[0].entries.map(({ key }) => key.kind)).toEqual(['sequence', 'tagged'])
})

test.each([
  ['[!stray a, [!stray b]]', ['stray-marker app.yaml:1:2', 'stray-marker app.yaml:1:13']],
  ['{!later a: b}', ['stray-marker app.yaml:1:2']],
  ['{!same a: b}', ['stray-marker app.yaml:1:2']],
  ['{[!later a]: b}', ['stray-marker app.yaml:1:2']],
  ['a: !same a', ['cycle app.yaml:1:4']],
  ['a: [!same a]', ['cycle app.yaml:1:5']],
])('%s is refused', (text, faults) => {
  expect(check(text).errors.map((error) => `${error.code} ${at(error)}`)).toEqual(faults)
})

test('a fault names the marker that asked for the value, and the tag that brought that marker', () => {
  const { errors } = check('a: !file a.yaml\nb: !file b.yaml', {
    'a.yaml': '[!same b]',
    'b.yaml': '[!stray x]',
  })
  expect(errors.map((error) => [at(error), ...error.chain.map(at)])).toEqual([
    ['b.yaml:1:2', 'a.yaml:1:2', 'app.yaml:1:4'],
  ])
})

test('a marker that is finished is no part of the chain of a later fault', () => {
  const { errors } = check('a: !file a.yaml\nb: !file b.yaml', {
    'a.yaml': '[!later a]',
    'b.yaml': '[!stray x]',
  })
  expect(errors.map((error) => [at(error), ...error.chain.map(at)])).toEqual([
    ['b.yaml:1:2', 'app.yaml:2:4'],
  ])
})

test('what markers make of a collection is held to the limits there', () => {
  const text = 'a: [1, 2, 3, 4, 5, 6, 7, 8, 9]\nb: [!same a, !same a, !same a]'
  const { errors } = check(text, {}, { nodes: 25 })
  expect(errors.map((error) => `${error.code} ${at(error)}`)).toEqual([
    'limit-exceeded app.yaml:2:4',
  ])
})
