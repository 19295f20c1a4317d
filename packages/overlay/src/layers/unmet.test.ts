import { expect, test } from 'vitest'
import { explain, toValue } from '@yref/core'
import { overlay } from '@yref/overlay'
import { mixedLoader } from '@yref/testing/dialects'
import { at } from '@yref/testing/files'

function resolve(base, ...inner) {
  const files = {
    'app.yaml': '!deep-merge [!include base.yaml, !include prod.yaml ]',
    'base.yaml': base,
    'prod.yaml': `!deep-merge\n${inner.map((layer) => `- ${layer}\n`).join('')}`,
  }
  const warnings = []
  const onWarning = (warning) => warnings.push(`${warning.code} ${at(warning)}`)
  const loader = mixedLoader(files, { plugins: [overlay()], onWarning })
  const [document] = loader.resolveSync('app.yaml').documents
  return { document, value: toValue(document), warnings }
}

const BY_NAME = '!merge-by {key: name, items: [{name: a, n: 2}]}'

test.each([
  ['l: [a]', ['l: !append [b]', '{}'], { l: ['a', 'b'] }],
  ['l: [a]', ['{}', 'l: !append [b]', 'l: !append [c]'], { l: ['a', 'b', 'c'] }],
  ['m: {l: [a]}', ['m: {l: !append [b]}', 'm: {x: 1}'], { m: { l: ['a', 'b'], x: 1 } }],
  ['m: {x: 1}', ['m: !override {y: 2}', 'm: {z: 3}'], { m: { y: 2, z: 3 } }],
  ['{a: 1, b: 2}', ['a: !remove', '{}'], { b: 2 }],
  ['m: {x: 1}', ['m: !remove', 'm: {y: 2}'], { m: { y: 2 } }],
  ['l: [{name: a, n: 1, i: x}]', [`l: ${BY_NAME}`], { l: [{ name: 'a', n: 2, i: 'x' }] }],
  ['l: [a]', ['!deep-merge [{l: !append [b]}]', 'l: !append [c]'], { l: ['a', 'b', 'c'] }],
])('over %j, the markers of %j go on to the outer merge', (base, inner, value) => {
  const result = resolve(base, ...inner)
  expect([result.value, result.warnings]).toEqual([value, []])
})

test.each([
  ['l: [a]', ['l: [b]', 'l: !append [c]'], { l: ['b', 'c'] }],
  ['l: [a]', ['l: !append [b]', 'l: [c]'], { l: ['c'] }],
  ['m: {x: 1}', ['m: {y: 1}', 'm: !override {z: 1}'], { m: { x: 1, z: 1 } }],
  ['a: 1', ['a: 2', 'a: !remove'], { a: 1 }],
])('over %j, a marker of %j that was met, or replaced, is spent', (base, inner, value) => {
  expect(resolve(base, ...inner).value).toEqual(value)
})

test('the outermost merge ends the rest, and warns once', () => {
  const { value, warnings } = resolve('a: 1', 'b: !remove', 'l: !append [x]')
  expect(value).toEqual({ a: 1, l: ['x'] })
  expect(warnings).toEqual(['nothing-to-remove prod.yaml:2:3'])
})

test('an item that was passed on is explained by its own line', () => {
  const { document } = resolve('l: [a]', 'x: 1', 'l: !append [b]')
  expect(at(explain(document, 'l[1]'))).toBe('prod.yaml:3:15')
})
