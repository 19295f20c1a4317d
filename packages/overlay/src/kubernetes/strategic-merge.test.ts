import { expect, test } from 'vitest'
import { explain, toValue, toYaml } from '@yref/core'
import { overlay } from '@yref/overlay'
import { mixedLoader } from '@yref/testing/dialects'
import { at } from '@yref/testing/files'

const pod = (spec, name = 'api') =>
  `apiVersion: v1\nkind: Pod\nmetadata:\n  name: ${name}\n${spec}\n`
const PATCHING =
  '!strategic-merge\nresources: !reference-all base.yaml\npatches: !reference-all patch.yaml\n'

function load(base, patch, app = PATCHING) {
  const files = { 'app.yaml': app, 'base.yaml': base, 'patch.yaml': patch }
  return mixedLoader(files, { plugins: [overlay()] }).checkSync('app.yaml')
}

// prettier-ignore
test.each([
  ['{containers: [{name: a}, {name: b, image: i}]}', '{containers: [{name: c}, {name: b, tty: true}]}', '{containers: [{name: c}, {name: b, image: i, tty: true}, {name: a}]}'],
  ['{containers: [{name: a}, {name: b}]}', '{containers: [{name: a, $patch: delete}, {name: z, $patch: delete}]}', '{containers: [{name: b}]}'],
  ['{containers: [{name: a}]}', '{containers: [{$patch: replace}, {name: b}]}', '{containers: [{name: b}]}'],
  ['{nodeSelector: {a: b}, hostname: h}', '{nodeSelector: {$patch: replace, c: d}, hostname: null, x: null}', '{nodeSelector: {c: d}}'],
  ['{tolerations: [{key: a}]}', '{tolerations: [{key: b, value: null}]}', '{tolerations: [{key: b, value: null}]}'],
])('%s patched with %s is %s', (base, patch, expected) => {
  const { documents, errors, warnings } = load(pod(`spec: ${base}`), `${pod(`spec: ${patch}`)}---\n`)
  expect([...errors, ...warnings]).toEqual([])
  expect(toValue(documents[0])).toEqual([mixedLoader({}).loadSync({ text: pod(`spec: ${expected}`) })])
})

test('a custom resource merges by the rules that it is given', () => {
  const own = (list) => `{apiVersion: x/v1, kind: X, metadata: {name: a}, l: ${list}}`
  const listOf = (app) => toValue(load(own('[{n: 1}]'), own('[{n: 2}]'), app).documents[0])[0].l
  expect(listOf(PATCHING)).toEqual([{ n: 2 }])
  expect(listOf(`${PATCHING}rules: {l: {by: n}}`)).toEqual([{ n: 2 }, { n: 1 }])
})

test.each([
  [pod(''), pod('', 'apj'), 'no-patch-target patch.yaml:1:1', 'the nearest is Pod api (v1)'],
  [pod(''), 'spec: {}', 'bad-merge patch.yaml:1:1', 'Kubernetes object'],
  [`${pod('')}---\n${pod('')}`, '', 'bad-merge base.yaml:7:1', 'among the patches'],
  [
    pod('spec: {containers: [{name: a}]}'),
    pod('spec: {containers: [{image: i}]}'),
    'bad-merge patch.yaml:5:21',
    'needs the key',
  ],
])('a fault has its line: %#', (base, patch, fault, help) => {
  const { errors } = load(base, patch)
  expect(errors.map((each) => [`${each.code} ${at(each)}`, each.help])).toEqual([
    [fault, expect.stringContaining(help)],
  ])
})

test("explain leads to the patch's line, and comments stay", () => {
  const spec = (image) =>
    `spec:\n  containers:\n    # The server\n    - name: a\n      image: ${image}\n      tty: true # why`
  const { documents } = load(
    `# Opening\n\n${pod(spec('old'))}`,
    pod('spec:\n  containers:\n  - name: a\n    image: new'),
  )
  const found = explain(documents[0], '[kind=Pod,metadata.name=api].spec.containers[name=a].image')
  expect([found, ...found.overrides].map(at)).toEqual(['patch.yaml:8:12', 'base.yaml:11:14'])
  expect(toYaml(documents, { keepLayout: true, split: true })).toBe(
    `# Opening\n\n${pod(spec('new'))}`,
  )
})

test.each([
  [pod('spec: {containers: [{name: b}]}'), ['kubernetes-merge patch.yaml:5:20']],
  [pod('').replace('Pod', 'Service'), ['kubernetes-merge app.yaml:1:34']],
  [pod('spec: {containers: !override [{name: b}], tolerations: [b]}'), []],
])('a plain !deep-merge with %j warns of %j', (layer, expected) => {
  const base = pod('spec: {containers: [{name: a}], tolerations: [a]}')
  const { warnings } = load(base, layer, '!deep-merge [!include base.yaml, !include patch.yaml ]')
  expect(warnings.map((each) => `${each.code} ${at(each)}`)).toEqual(expected)
})
