import { expect, test } from 'vitest'
import { toValue } from '@yref/core'
import { overlay } from '@yref/overlay'
import { mixedLoader } from '@yref/testing/dialects'
import { at } from '@yref/testing/files'

const plugins = [overlay(), { name: 'secrets', secretFiles: ['secret.yaml'] }]
const dataOf = (text) => mixedLoader({}).loadSync({ text })

/** Merges lists under a rule. Each starts on a line of its own, the first on line 2. */
function merge(rule, ...lists) {
  const layers = lists.map((list) => `{l:\n ${list}}`).join(', ')
  const files = {
    'app.yaml': `!deep-merge {rules: {l: ${rule}}, layers: [${layers}]}`,
    'secret.yaml': 'hunter2',
  }
  const { documents, errors, warnings } = mixedLoader(files, { plugins }).checkSync('app.yaml')
  return { list: documents && toValue(documents[0]).l, faults: [...errors, ...warnings] }
}

const BY_N = '{by: n}'

// prettier-ignore
test.each([
  ['append', ['[a, {b: 1}, [c], a]', '[!remove a, d]'], '[{b: 1}, [c], d]'],
  ['append', ['[a, "80", b]', '[!remove 80, !remove a, a]'], '[b, a]'],
  ['prepend', ['[a]', '[b, c]', '[d]'], '[d, b, c, a]'],
  ['union', ['[a, a]', '[a, b, b]'], '[a, a, b]'],
  ['union', ['[a, b]', '[c]', '[!remove a, a, c, b]'], '[b, c, a]'],
  ['union', ['[{a: 1, b: 2}, c]', '[!remove {b: 2, a: 1}]', '[!remove c, d]'], '[d]'],
  ['union', ['[a, b]', '[c]', '!prepend [d]', '[a, d, e]'], '[d, a, b, c, e]'],
  [BY_N, ['[{n: 1, a: 1}]', '[!override {n: 1, b: 2}]'], '[{n: 1, b: 2}]'],
  [BY_N, ['[{n: 1, a: 1}, {n: 2}]', '[!remove {n: 1}]', '[{n: 1, b: 2}]'], '[{n: 2}, {n: 1, b: 2}]'],
  [BY_N, ['[{n: 1}]', '[{n: 2}]', '[{n: 2, a: 1}]'], '[{n: 1}, {n: 2, a: 1}]'],
  [BY_N, ['[{n: 1}]', '[{n: 2}]', '!prepend [{n: 0}]', '[{n: 1, a: 1}]'], '[{n: 0}, {n: 1, a: 1}, {n: 2}]'],
  [BY_N, ['[{n: 1, k: a}]', '[{n: 2, k: b}]', '!merge-by {key: k, items: [{k: a, n: 3}]}'], '[{n: 3, k: a}, {n: 2, k: b}]'],
])('under %s, %j give %s', (rule, lists, expected) => {
  expect(merge(rule, ...lists)).toEqual({ list: dataOf(expected), faults: [] })
})

test('under union, the spelling of the first of two equal items stays', () => {
  const { list } = merge('union', '[{a: 1, b: 2}]', '[{b: 2, a: 1}]')
  expect(list.map(Object.keys)).toEqual([['a', 'b']])
})

// prettier-ignore
test.each([
  [BY_N, ['[{n: 1}, {n: 1}]', '[]'], ['bad-merge app.yaml:2:15']],
  [BY_N, ['[{n: 1}]', '[{n: 2}, {n: 2}]'], ['bad-merge app.yaml:3:15']],
  [BY_N, ['[{n: 1}]', '[!remove {n: 1}, {n: 1}]'], ['bad-merge app.yaml:3:23']],
  [BY_N, ['[{n: 0}, {n: 1}, {n: 1}]', '[]'], ['bad-merge app.yaml:2:23']],
  [BY_N, ['[{a: 1}]', '[]'], ['bad-merge app.yaml:2:3']],
  [BY_N, ['[{n: 1}]', '[{a: 1}, {n: 2}]'], ['bad-merge app.yaml:3:3']],
  [BY_N, ['[{n: 1}]', '[!remove a]'], ['bad-merge app.yaml:3:11']],
  ['append', ['[a]', '[!remove ]'], ['stray-marker app.yaml:3:3']],
  ['append', ['[a]', '[!remove {a: 1}]'], ['stray-marker app.yaml:3:3']],
  ['union', ['[{a: 1}]', '[!remove {a: 1}]', '[!remove b]'], ['nothing-to-remove app.yaml:4:11']],
  [BY_N, ['[{a: 1}]', '[!remove {n: 1}]'], ['bad-merge app.yaml:2:3', 'nothing-to-remove app.yaml:3:15']],
  ['union', ['[a]', '[!remove {a: 1}]'], ['nothing-to-remove app.yaml:3:11']],
])('under %s, %j have the faults %j', (rule, lists, expected) => {
  expect(merge(rule, ...lists).faults.map((each) => `${each.code} ${at(each)}`)).toEqual(expected)
})

// prettier-ignore
test.each([
  ['append', '[web, {a: 1}]', '[!remove wbe]', 'app.yaml:3:11', 'web'],
  ['append', '[!include secret.yaml ]', '[!remove hunter3]', 'app.yaml:3:11', undefined],
  [BY_N, '[{n: web}]', '[!remove {n: wbe}]', 'app.yaml:3:15', 'web'],
  [BY_N, '[{n: !include secret.yaml }]', '[!remove {n: hunter3}]', 'app.yaml:3:15', undefined],
  [BY_N, '[{n: hunter3}]', '[!remove {n: !include secret.yaml }]', 'app.yaml:3:15', undefined],
])('under %s, over %s, %s warns at %s, suggests %s, and shows no secret', (rule, base, layer, place, meant) => {
  const { faults } = merge(rule, base, layer)
  expect(faults.map((each) => [each.code, at(each), each.suggestion?.text])).toEqual([['nothing-to-remove', place, meant]])
  expect(JSON.stringify(faults)).not.toContain('hunter2')
})

// prettier-ignore
test.each([
  ['[{port: 1}, {port: 2}]', '[{port: 2}]', [2, 1]],
  ['[{port: 1, protocol: UDP}, {port: 2}]', '[{port: 2}, {port: 3}]', [3, 1, 2]],
  ['[{port: 1}, {port: 2}]', '[{port: 2, protocol: TCP}]', [1, 2]],
])('a patch moves the ports that it names first, unless any has a protocol: %s, %s', (base, patch, order) => {
  const service = (ports) => `{apiVersion: v1, kind: Service, metadata: {name: a}, spec: {ports: ${ports}}}`
  const text = `!strategic-merge {resources: [${service(base)}], patches: [${service(patch)}]}`
  const [{ spec }] = mixedLoader({}, { plugins }).loadSync({ text })
  expect(spec.ports.map(({ port }) => port)).toEqual(order)
})
