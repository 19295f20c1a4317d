import { expect, test } from 'vitest'
import { toValue } from '@yref/core'
import { overlay } from '@yref/overlay'
import { mixedLoader } from '@yref/testing/dialects'

const FILES = {
  'all.yaml': 'kind: Pod\nport: 1\n---\nkind: Service\nport: !format "${port:-2}"\n---\n',
  'ended.yaml': 'a: 1\n---\n',
}

function check(text) {
  const loader = mixedLoader({ ...FILES, 'app.yaml': text }, { plugins: [overlay()] })
  const { documents, errors, warnings } = loader.checkSync('app.yaml')
  return [documents && toValue(documents[0]), ...[...errors, ...warnings].map(({ code }) => code)]
}

// prettier-ignore
test.each([
  ['!if {<<: {test: a, is: a}, then: 1, else: !include gone.yaml}', [1]],
  ['!if {<<: [{test: true}, {test: false, then: 1}], then: 2}', [2]],
  ['!if {<<: {test: true, tehn: 1}}', [undefined, 'bad-argument']],
  ['!if {<<: a, test: true, then: 1}', [undefined, 'bad-merge']],
  ['!each {<<: {for: {n: [a, b]}}, do: !format "${n}"}', [['a', 'b']]],
  ['!each {<<: {do: 1}, for: {n: [a]}}', [undefined, 'bad-argument']],
  ['!if {test: {a: 0x10}, is: {"a": 16}, then: 1, else: 2}', [1]],
  ['!if {test: 1.10, is: 1.1, then: 1, else: 2}', [2, 'mismatched-type']],
  ['!deep-merge {rules: {l: union}, layers: [{l: [1.1, 0x10]}, {l: [1.10, 16]}]}', [{ l: [1.1, 16, 1.1] }]],
  ['!deep-merge [{l: [{v: 1.1}]}, {l: !merge-by {key: v, items: [{v: 1.10}]}}]', [{ l: [{ v: 1.1 }, { v: 1.1 }] }]],
  ['!use {file: all.yaml, pick: "[kind=Service].port", vars: {port: 3}}', [3]],
  ['!use {file: all.yaml, pick: "[kind=Job]"}', [undefined, 'path-not-found']],
  ['!use {file: all.yaml, pick: port}', [undefined, 'multiple-documents']],
  ['[!reference ended.yaml, !use ended.yaml]', [[{ a: 1 }, { a: 1 }]]],
])('%s gives %j', (text, expected) => {
  expect(check(text)).toEqual(expected)
})
