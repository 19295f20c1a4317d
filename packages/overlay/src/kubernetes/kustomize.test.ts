// Each expected value here is what Kustomize 5.8 gives.
import { describe, expect, test } from 'vitest'
import { explain, toValue, toYaml } from '@yref/core'
import { overlay } from '@yref/overlay'
import { mixedLoader } from '@yref/testing/dialects'
import { at } from '@yref/testing/files'

const APP =
  '!strategic-merge\nresources: !reference-all base.yaml\npatches: !reference-all patch.yaml\n'

const object = (type, rest, metadata = '') =>
  `apiVersion: ${type.replace(' ', '\nkind: ')}\nmetadata: {name: a, ${metadata}}\n${rest}\n`
const custom = (rest) => object('x/v1 X', rest)
const pod = (spec) => object('v1 Pod', `spec: ${spec}`)
const service = (ports) => object('v1 Service', `spec: {ports: ${ports}}`)
const withMetadata = (metadata) => object('v1 Pod', '', metadata)

function load(base, ...patches) {
  const files = { 'app.yaml': APP, 'base.yaml': base, 'patch.yaml': patches.join('---\n') }
  return mixedLoader(files, { plugins: [overlay()] }).checkSync('app.yaml')
}

function expectResult([base, ...patches], expected, warningCount = 0) {
  const { documents, errors, warnings } = load(base, ...patches)
  expect(errors).toEqual([])
  expect(warnings.map(({ code }) => code)).toEqual(Array(warningCount).fill('kubernetes-merge'))
  const read = (text) => mixedLoader({}).loadSync({ text })
  const objects = expected === undefined ? [] : [read(expected)]
  expect(toValue(documents[0])).toEqual(objects)
  expect(read(toYaml(documents, { keepLayout: true }))).toEqual(objects)
}

function expectRefusal(texts, place, help) {
  const { errors } = load(...texts)
  expect(errors.map((each) => [each.code, at(each), each.help])).toEqual([
    ['bad-merge', place, expect.stringContaining(help)],
  ])
}

describe('scalars and keys', () => {
  // prettier-ignore
  test.each([
    [['{a: "2", b: \'x\', c: x, e: !!str 3}', '{a: 1.50, b: true, c: 8, e: 4}'], '{a: "1.50", b: "true", c: 8, e: 4}'],
    [['\n  a: |\n    x', '{a: 8}'], '{a: "8"}'],
    [['{a: "2", b: 1}', '{a: 8, b: "2", c: "x"}', '{a: 9, b: 9, c: 9}'], '{a: "9", b: 9, c: "9"}'],
    [['{a: "1"}', '{$patch: replace, a: 5}'], '{a: 5}'],
    [['{"80": {a: b}, "true": a, "1.5": b}', '{80: {c: d}, true: x, 1.5: null}'], '{"80": {a: b, c: d}, "true": x}'],
    [['\n  a:\n  b: null\n  c:\n    e:\n  l:\n  - a:', '{z: 1}'], '{b: null, c: {}, l: [{a: null}], z: 1}'],
    [['\n  a:'], '{a: null}'],
  ])('%j give %s', (values, expected) => {
    expectResult(values.map((value) => custom(`d: ${value}`)), custom(`d: ${expected}`))
  })

  test('a number that became text is explained by the patch', () => {
    const { documents } = load(custom('n: "2"'), custom('n: 8'))
    const found = explain(documents[0], '[0].n')
    expect([found, ...found.overrides].map(at)).toEqual(['patch.yaml:4:4', 'base.yaml:4:4'])
  })
})

describe('metadata', () => {
  // prettier-ignore
  test.each([
    [['', 'namespace: default'], ''],
    [['namespace: default', 'namespace: null'], 'namespace: default'],
    [['namespace: ""', ''], ''],
    [['namespace: default, labels: {a: b}', '$patch: replace'], 'namespace: default'],
    [['labels: {a: b}', '$patch: delete'], ''],
    [['annotations: {a: 1.10, b: True, c: ~}, labels: {a: 1}'], 'annotations: {a: "1.10", b: "True", c: "~"}, labels: {a: 1}'],
    [['annotations: {a: b}', 'annotations: {a: null}'], ''],
    [['annotations: null'], ''],
    [['annotations: {config.kubernetes.io/path: p, a: b}'], 'annotations: {a: b}'],
    [['annotations: {config.kubernetes.io/local-config: false}'], 'annotations: {config.kubernetes.io/local-config: "false"}'],
    [['finalizers: [a, b, a]', ''], 'finalizers: [a, b]'],
    [['', 'finalizers: [c, b, c]'], 'finalizers: [c, b]'],
    [['finalizers: [a, "1"]', 'finalizers: [1]'], 'finalizers: ["1", a]'],
  ])('%j give {%s}', (parts, expected) => {
    expectResult(parts.map(withMetadata), withMetadata(expected))
  })

  test.each([
    [['annotations: {config.kubernetes.io/local-config: "no"}']],
    [['', 'annotations: {config.kubernetes.io/local-config: true}']],
  ])('%j give no object', (parts) => expectResult(parts.map(withMetadata), undefined))

  test('a kind that has no namespace is found in any', () => {
    const node = (namespace, rest = '') => object('v1 Node', rest, `namespace: ${namespace}`)
    expectResult([node('b'), node('c', 'x: 1')], node('b', 'x: 1'))
  })

  test('a namespace that is filled in last cannot be matched', () => {
    const late = withMetadata('namespace: !format "${self:[0].kind}"')
    const { errors } = load(late, withMetadata(''))
    expect(errors.map((each) => [each.code, at(each)])).toEqual([
      ['bad-argument', 'base.yaml:3:32'],
    ])
  })

  test('an annotation cannot be a mapping', () => {
    expectRefusal([withMetadata('annotations: {a: {b: c}}')], 'base.yaml:3:38', 'quotes')
  })

  test('a List may have null for its items', () => {
    expectResult(['{apiVersion: v1, kind: List, items: null}'], undefined)
  })
})

describe('items with no name', () => {
  // prettier-ignore
  test.each([
    ['{containers: [{image: i}]}', '{hostname: h}', '{containers: [{image: i}], hostname: h}'],
    ['{hostname: h}', '{containers: [{image: i}]}', '{containers: [{image: i}], hostname: h}'],
    ['{imagePullSecrets: [{}]}', '{volumes: [{}]}', '{imagePullSecrets: [], volumes: []}'],
    ['{containers: [{image: i}, {name: b}]}', '{containers: null}', '{}'],
    ['{containers: [{image: i}, {name: b}]}', '{containers: [{$patch: replace}, {name: c}]}', '{containers: [{name: c}]}'],
    ['{containers: [{name: a, env: [{value: v}, {name: A}]}]}', '{containers: [{name: a, $patch: delete}]}', '{containers: []}'],
  ])('%s patched with %s is %s', (base, patch, expected) => {
    expectResult([pod(base), pod(patch)], pod(expected))
  })

  test('do no harm in an object that has no patch', () => {
    const base = pod('{containers: [{image: i}, {name: b}]}')
    expectResult([base], base)
  })

  test.each([
    ['{containers: [{image: i}, {name: b}]}', '{hostname: h}', 'base.yaml:4:21'],
    ['{containers: [{name: ""}, {name: b}]}', '{hostname: h}', 'base.yaml:4:21'],
    ['{containers: [{image: i}]}', '{containers: [{name: b}]}', 'base.yaml:4:21'],
    ['{containers: []}', '{containers: [{image: i}]}', 'patch.yaml:4:21'],
  ])('%s patched with %s would lose items', (base, patch, place) => {
    expectRefusal([pod(base), pod(patch)], place, 'needs the key')
  })
})

describe('items with one name', () => {
  const twins = pod('{volumes: [{name: a, x: 1}, {name: b}, {name: a, y: 2}]}')

  test.each([
    ['{}', '{volumes: [{name: a, y: 2}, {name: b}]}'],
    ['{volumes: [{name: a, $patch: delete}]}', '{volumes: [{name: b}]}'],
  ])('patched with %s are %s', (patch, expected) =>
    expectResult([twins, pod(patch)], pod(expected)),
  )

  test('cannot be merged into', () => {
    expectRefusal([twins, pod('{volumes: [{name: a, z: 3}]}')], 'base.yaml:4:46', 'one item')
  })

  test('cannot stand in a patch', () =>
    expectRefusal([pod('{}'), twins], 'patch.yaml:4:46', 'one item'))
})

describe('ports', () => {
  // prettier-ignore
  test.each([
    ['[{port: 53, protocol: UDP}]', '[{port: 53, name: x}]'],
    ['[{port: 53, protocol: TCP}]', '[{port: 53, $patch: delete}]'],
    ['[{port: 53}]', '[{port: 53, protocol: TCP, name: x}]'],
    ['[{port: 53}, {port: 80, protocol: TCP}]', '[{port: 53, $patch: delete}]'],
  ])('%s is not changed by %s', (base, patch) => {
    expectResult([service(base), service(patch)], service(base), 1)
  })

  test('one with no protocol may come before its namesake', () => {
    const both = service('[{port: 53}, {port: 53, protocol: UDP}]')
    expectResult([service('null'), both], both)
  })

  // prettier-ignore
  test.each([
    ['[{port: 53, protocol: UDP}, {port: 53}]', '[]', 'base.yaml:4:43', 'protocol'],
    ['[]', '[{port: 53}, {port: 53, protocol: UDP}]', 'patch.yaml:4:16', 'protocol'],
    ['null', '[{port: 53, $patch: delete}, {port: 80, protocol: TCP}]', 'patch.yaml:4:16', 'protocol'],
    ['[{port: 53, name: a}, {port: 53, name: b}]', '[]', 'base.yaml:4:37', 'one item'],
  ])('%s patched with %s is refused', (base, patch, place, help) => {
    expectRefusal([service(base), service(patch)], place, help)
  })
})

describe('$patch', () => {
  test('does not replace a whole object', () => {
    expectResult([custom('a: 1'), custom('$patch: replace\nb: 2')], custom('a: 1'), 1)
  })

  test('does not replace an item, but moves it', () => {
    const base = pod('{volumes: [{name: a}, {name: b, x: 1}]}')
    const patch = pod('{volumes: [{name: b, $patch: replace, y: 2}]}')
    expectResult([base, patch], pod('{volumes: [{name: b, x: 1}, {name: a}]}'), 1)
  })

  // prettier-ignore
  test.each([
    ['{}', '{volumes: [{$patch: replace}, {name: b}]}', 'patch.yaml:4:18', 'take this item out'],
    ['{volumes: []}', '{volumes: [{name: a, $patch: delete}, {$patch: replace}]}', 'patch.yaml:4:45', 'other items'],
  ])('%s patched with %s is refused', (base, patch, place, help) => {
    expectRefusal([pod(base), pod(patch)], place, help)
  })
})

test('a built-in object inside a custom resource merges by its keys', () => {
  const holder = (type, names) => custom(`template: {${type}spec: {volumes: [${names}]}}`)
  const type = 'apiVersion: v1, kind: Pod, '
  const texts = [holder(type, '{name: a}'), holder('', '{name: b}')]
  expectResult(texts, holder(type, '{name: b}, {name: a}'))
})
