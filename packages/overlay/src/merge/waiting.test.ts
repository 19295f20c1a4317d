import { expect, test } from 'vitest'
import { toValue } from '@yref/core'
import { overlay } from '@yref/overlay'
import { mixedLoader } from '@yref/testing/dialects'
import { at } from '@yref/testing/files'

const self = (path) => `!format "\${self:${path}}"`

/** The value of some YAML, on line 2, beside what `self` finds. */
function check(text) {
  const files = {
    'app.yaml': `{word: a, list: [a], port: 80, all:\n ${text}}`,
    'd/1.yaml': self('list'),
  }
  const loader = mixedLoader(files, { plugins: [overlay()] })
  const { documents, errors, warnings } = loader.checkSync('app.yaml')
  const faults = [...errors, ...warnings].map((each) => `${each.code} ${at(each)}`)
  return faults.length > 0 ? faults : toValue(documents[0]).all
}

const merge = (rule, ...lists) =>
  check(`!deep-merge {rules: {l: ${rule}}, layers: [${lists.map((list) => `{l: ${list}}`)}]}`)

test.each([
  ['union', ['[a]', `[${self('word')}, b]`], ['a', 'b']],
  ['union', [`[${self('word')}]`, '[a]', '[b, a]'], ['a', 'b']],
  ['union', ['[{k: a}]', `[{k: ${self('word')}}]`], [{ k: 'a' }]],
  ['union', ['[b]', `!append [${self('word')}]`, '[a]'], ['b', 'a']],
  ['union', ['[a, b]', `[!remove b, {k: !override ${'c'}}, ${self('word')}]`], ['a', { k: 'c' }]],
  ['append', [`[${self('word')}, b]`, '[!remove a]'], ['b']],
  ['replace', [`[${self('word')}, b]`, '!append [!remove a]'], ['b']],
  ['append', ['[b]', `[${self('all.l[0]')}]`], ['b', 'b']],
  [
    '{by: n}',
    ['[{n: 1, v: b}]', `[{n: 2, v: ${self('all.l[0].v')}}]`],
    [
      { n: 1, v: 'b' },
      { n: 2, v: 'b' },
    ],
  ],
])('under %s, %j give %j', (rule, lists, expected) => {
  expect(merge(rule, ...lists)).toEqual({ l: expected })
})

test.each([
  ['ports', '["80:80"]', '[!format "${self:port}:80"]', ['80:80']],
  [
    'post_start',
    '[{command: "a", user: b}]',
    '[{user: b, command: a}]',
    [{ command: 'a', user: 'b' }],
  ],
  ['dns', 'b', self('word'), ['b', 'a']],
  ['environment', '{A: b}', '[!format "A=${self:word}"]', { A: 'a' }],
  ['environment', '{A: b}', `{B: ${self('all.services.w.environment.A')}}`, { A: 'b', B: 'b' }],
])("in Compose's %s, %s and %s give %j", (field, under, over, expected) => {
  const layers = [under, over].map((value) => `{services: {w: {${field}: ${value}}}}`)
  expect(check(`!deep-merge {rules: compose, layers: [${layers}]}`)).toEqual({
    services: { w: { [field]: expected } },
  })
})

test('!flatten takes a value that turns out to be no list', () => {
  expect(check(`!flatten [[${self('word')}], b]`)).toEqual(['a', 'b'])
})

test.each([
  [`!flatten [${self('list')}, b]`, 'bad-argument app.yaml:2:12'],
  [`!flatten [[!flatten [${self('list')}]]]`, 'bad-argument app.yaml:2:23'],
  [`!merge [${self('list')}]`, 'bad-merge app.yaml:2:10'],
  [
    `!deep-merge {rules: compose, layers: [{services: {w: {logging: {driver: ${self('word')}}}}}, {services: {w: {logging: {driver: b}}}}]}`,
    'bad-argument app.yaml:2:74',
  ],
  ['!include_dir_merge_list d', 'bad-merge 1.yaml:1:1'],
  [`!if {test: [${self('word')}], is: [a], then: 1}`, 'bad-argument app.yaml:2:14'],
  [
    `!deep-merge [{l: !merge-by {key: n, items: [{n: [${self('word')}]}]}}]`,
    'bad-merge app.yaml:2:50',
  ],
])('%s is refused', (text, fault) => {
  expect(check(text)).toEqual([fault])
})
