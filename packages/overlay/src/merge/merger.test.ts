import { expect, test } from 'vitest'
import { explain, toValue } from '@yref/core'
import { overlay } from '@yref/overlay'
import { mixedLoader } from '@yref/testing/dialects'
import { at } from '@yref/testing/files'

const plugins = [overlay(), { name: 'secrets', secretFiles: ['secret.yaml'] }]
const dataOf = (text) => mixedLoader({}).loadSync({ text })
const self = (path) => `!format "\${self:${path}}"`

/**
 * Merges values at the key `k`. Each starts on a line of its own, the first on line 2, and its key
 * ends the line above. `self` finds `list`, `map` and `text` beside the merge.
 */
function merge(values, rules = 'null') {
  const layers = values.map((value) => `{k:\n ${value} }`).join(', ')
  const files = {
    'app.yaml': `{all: !deep-merge {rules: ${rules}, layers: [${layers}]},\n list: [z], map: {z: 1}, text: z}`,
    'secret.yaml': 'hunter2',
    'remove.yaml': '!remove',
  }
  const loader = mixedLoader(files, { plugins, keepTags: ['!Ref'] })
  const { documents, errors, warnings } = loader.checkSync('app.yaml')
  return { document: documents?.[0], faults: [...errors, ...warnings] }
}

// prettier-ignore
test.each([
  [['[a]', '[{b: !override c}, !append [d]]'], '[{b: c}, [d]]'],
  [['null', '!append [a]'], '[a]'],
  [['{a: 1}', 'null'], 'null'],
  [['{a: 1}', '~', '[b]'], '[b]'],
  [['a', ''], 'null'],
  [['null', ''], 'null'],
  [['!Ref a', '{b: 1}'], '{b: 1}'],
  [['{a: 1}', '!Ref b', '[c]'], '[c]'],
  [['{a: 1}', '{a: !reset [], b: !reset }'], '{}'],
  [['{[a]: 1}', '{[a]: !remove }'], '{}'],
  [[self('map'), '{a: 1}'], '{z: 1, a: 1}'],
  [['{a: 1}', self('map')], '{a: 1, z: 1}'],
  [[self('map'), self('map'), '{a: 1}'], '{z: 1, a: 1}'],
  [[self('list'), '!append [a]'], '[z, a]'],
  [[self('list'), '[a]'], '[a]'],
  [[self('gone'), '[a]'], '[a]'],
  [[self('gone'), 'a'], 'a'],
  [['a', self('text')], 'z'],
  [[self('list'), '[a]'], '[z, a]', '{k: append}'],
  [[self('list'), self('list')], '[z, z]', '{k: append}'],
  [[self('gone'), 'a'], 'a', '{k: append}'],
  [['null', '[a]'], '[a]', '{k: append}'],
  [['[a]', 'null'], 'null', '{k: append}'],
  [['[a]', '{b: 1}'], '{b: 1}', '{k: replace}'],
  [['{a: null}', '{a: 1}', '{a: null, b: null}'], '{a: 1, b: null}', 'compose'],
])('%j give %s', (values, expected, rules?) => {
  const { document, faults } = merge(values, rules)
  expect(faults).toEqual([])
  expect(toValue(document).all.k).toEqual(dataOf(expected))
})

// prettier-ignore
test.each([
  [['!append [a]', '{b: 1}'], 'bad-merge app.yaml:3:2'],
  [['{a: 1}', '{b: 1}', '[c]'], 'bad-merge app.yaml:4:2'],
  [['a', '!append [b]'], 'bad-merge app.yaml:3:2'],
  [['{a: 1}', '""'], 'bad-merge app.yaml:3:2'],
  [['{a: 1}', '!format "a${self:text}"'], 'bad-merge app.yaml:3:2'],
  [['!format "a${self:text}"', '[a]'], 'bad-merge app.yaml:3:2'],
  [['[a]', self('text')], 'bad-merge app.yaml:3:2'],
  [['[a]', '[!reset ]'], 'stray-marker app.yaml:3:3'],
  [['{a: 1}', '!remove {a: 1}'], 'stray-marker app.yaml:3:2'],
  [['a', '!remove a'], 'bad-argument app.yaml:3:2'],
  [['{a: {b: 1}}', '{a: }'], 'left-out-value app.yaml:3:3'],
  [['{a: [1]}', '{a: }'], 'left-out-value app.yaml:3:3'],
  [['{a: 1}', '{[a]: !remove }'], 'nothing-to-remove app.yaml:3:3'],
])('%j have the fault %s', (values, expected) => {
  expect(merge(values).faults.map((each) => `${each.code} ${at(each)}`)).toEqual([expected])
})

test.each([
  ['!Ref a', true],
  ['a', false],
  ['!format "a${self:text}"', false],
])('whether an !append over %s is wrong only under these options: %s', (value, expected) => {
  const [error] = merge([value, '!append [b]']).faults
  expect([error.code, error.dependsOnOptions === true]).toEqual(['bad-merge', expected])
})

// prettier-ignore
test.each([
  ['{host: 1}', '{hots: !remove }', 'app.yaml:3:3', 'host'],
  ['{host: 1}', '{hots: !include remove.yaml }', 'app.yaml:3:9', 'host'],
  ['{!include secret.yaml : 1}', '{hunter3: !remove }', 'app.yaml:3:3', undefined],
  ['{hunter3: 1}', '{!include secret.yaml : !remove }', 'app.yaml:3:26', undefined],
])('over %s, %s warns at %s, suggests %s, and shows no secret', (base, layer, place, meant) => {
  const { faults } = merge([base, layer])
  expect(faults.map((each) => [each.code, at(each), each.suggestion?.text])).toEqual([['nothing-to-remove', place, meant]])
  expect(JSON.stringify(faults)).not.toContain('hunter2')
})

// prettier-ignore
test.each([
  [['a', 'b', 'c'], ['app.yaml:3:2', 'app.yaml:2:2']],
  [['a', self('text')], ['app.yaml:2:2']],
  [['[a]', '[b]'], ['app.yaml:2:2']],
  [['{a: 1}', '!override {b: 1}'], ['app.yaml:2:2']],
  [['{a: 1}', 'null'], ['app.yaml:2:2']],
  [['null', '{a: 1}'], ['app.yaml:2:2']],
  [['{a: 1}', '{b: 1}'], ['app.yaml:2:2'], '{k: replace}'],
  [['a', 'b'], ['app.yaml:2:2'], 'compose'],
  [['null', '[a]'], ['app.yaml:2:2'], 'compose'],
  [['{a: 1}', '{b: 1}'], []],
  [['[a]', '!append [b]'], []],
  [['[a]', '[b]'], [], '{k: append}'],
  [[self('map'), '{a: 1}'], []],
])('of %j, explain says that %j lost', (values, expected, rules?) => {
  expect(explain(merge(values, rules).document, 'all.k').overrides.map(at)).toEqual(expected)
})

test('a value that Compose joins to one of another form has not lost, but a null has', () => {
  const [document] = mixedLoader({}, { plugins }).resolveSync({
    text: '!deep-merge {rules: compose, layers: [{services: {a: {dns: [x], tmpfs: null}}}, {services: {a: {dns: y, tmpfs: [z]}}}]}',
  }).documents
  const countLosers = (field) => explain(document, ['services', 'a', field]).overrides.length
  expect(['dns', 'tmpfs'].map(countLosers)).toEqual([0, 1])
})

test("a patch's removal that meets nothing does not go on to an outer merge", () => {
  const pod = (spec) => `{apiVersion: v1, kind: Pod, metadata: {name: a}, spec: ${spec}}`
  const patched = `!strategic-merge {resources: [${pod('{}')}], patches: [${pod('{hostname: null}')}]}`
  const { document } = merge([`[${pod('{hostname: h}')}]`, patched], '{k: {by: kind}}')
  expect(toValue(document).all.k[0].spec).toEqual({ hostname: 'h' })
})

test('a merged mapping stands at the last layer that has a pair for it', () => {
  expect(at(explain(merge(['{a: 1}', '{b: 1}', '{}']).document, 'all.k'))).toBe('app.yaml:3:2')
})
