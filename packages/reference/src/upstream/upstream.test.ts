import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { inspect } from 'node:util'
import vm from 'node:vm'
import { describe, expect, test } from 'vitest'
import {
  Flatten,
  Ignore,
  loadYamlWithReferences,
  loadYamlWithReferencesSync,
  Merge,
  parseYamlWithReferences,
  parseYamlWithReferencesSync,
  pruneIgnores,
  Reference,
  ReferenceAll,
} from '@yref/reference'
import { onDisk } from '@yref/testing/files'

describe.each([
  ['async', loadYamlWithReferences, parseYamlWithReferences],
  [
    'sync',
    async (...args) => loadYamlWithReferencesSync(...args),
    async (...args) => parseYamlWithReferencesSync(...args),
  ],
])('%s', (_name, load, parse) => {
  const fileOf = (text) =>
    path.join(onDisk({ 'cfg/a.yaml': text, 'lib/b.yaml': '1' }), 'cfg/a.yaml')

  test('load reads outside only through allowPaths', async () => {
    const file = fileOf('b: !reference ../lib/b.yaml')
    await expect(load(file)).rejects.toMatchObject({ code: 'outside-sandbox' })
    expect(await load(file, [path.join(file, '../../lib')])).toEqual({ b: 1 })
  })

  test('null stands for no options', async () => {
    const file = fileOf('1')
    expect(await load(file, null)).toBe(1)
    expect(await parse(file, null)).toBe(1)
    expect(await parse(file, { allowPaths: null })).toBe(1)
  })

  test('paths start beside a linked entry, and from the real folder of any other file', async () => {
    const folder = onDisk({
      'real/app.yaml': '[!reference where.yaml, !reference inner.yaml]',
      'real/inner.yaml': '!reference where.yaml',
      'real/where.yaml': 'real',
      'env/where.yaml': 'beside',
    })
    for (const name of ['app.yaml', 'inner.yaml'])
      fs.symlinkSync(`../real/${name}`, path.join(folder, 'env', name))
    const location = path.join(folder, 'env/app.yaml')
    expect(await load(location, [path.join(folder, 'real')])).toEqual(['beside', 'real'])
    for (const file of [location, pathToFileURL(location)])
      expect(await parse(file)).toMatchObject([{ location }, { location }])
  })

  test.each([
    ['1\n--- 2', [1, 2]],
    ['!ignore 1\n--- 2', [2]],
    ['!ignore 1', null],
    ['', null],
  ])('load of %j', async (text, value) => expect(await load(fileOf(text))).toEqual(value))

  test('parse leaves the tags as objects, and reads no other file', async () => {
    const location = fileOf(`
      name: &name gone.yaml
      one: !reference {path: *name, anchor: x}
      both: !merge [!flatten [!reference-all "*.yml"], !ignore {a: 1}]
      merged: {<<: !reference base.yaml, own: 1}
      !ignore key: 1`)
    expect(await parse(location)).toStrictEqual({
      name: 'gone.yaml',
      one: new Reference('gone.yaml', { anchor: 'x', location }),
      both: new Merge([
        new Flatten([new ReferenceAll('*.yml', { location })]),
        new Ignore({ a: 1 }),
      ]),
      merged: { '<<': new Reference('base.yaml', { location }), own: 1 },
    })
  })

  test('parse extracts an anchor', async () => {
    const location = fileOf('a: &a 1\nb: &b [*a, !reference c]')
    expect(await parse(location, { extractAnchor: 'b' })).toStrictEqual([
      1,
      new Reference('c', { location }),
    ])
    await expect(parse(location, { extractAnchor: 'c' })).rejects.toMatchObject({
      code: 'anchor-not-found',
    })
  })

  test('parse checks arguments', async () => {
    await expect(parse(fileOf('!reference {file: x}'))).rejects.toMatchObject({
      code: 'bad-argument',
    })
  })
})

test('pruneIgnores drops items and pairs at any depth, and keeps the rest', () => {
  const reference = new Reference('a')
  const value = {
    a: new Ignore(1),
    b: [null, new Ignore(2), reference],
    c: new Merge([new Ignore(), { d: new Ignore() }]),
  }
  expect(pruneIgnores(value)).toStrictEqual({ b: [null, reference], c: new Merge([{}]) })
  expect([value.a, pruneIgnores(value.a)]).toStrictEqual([new Ignore(1), null])
})

test('a document may refer to an anchor of an ignored one in its own file', () => {
  const folder = onDisk({
    'a.yaml': '!reference m.yaml',
    'm.yaml': '--- !ignore [&a 1]\n--- !reference {path: m.yaml, anchor: a}',
  })
  expect(loadYamlWithReferencesSync(path.join(folder, 'a.yaml'))).toBe(1)
})

test.each([
  [new Reference('a', null), 'Reference { path: "a", location: "", anchor: "undefined" }'],
  [
    new ReferenceAll('*', { location: '/b', anchor: 'x' }),
    'ReferenceAll { glob: "*", location: "/b", anchor: "x" }',
  ],
  [
    new Merge([new Reference('a', { anchor: 'x' })]),
    'Merge { sequence: [{"path":"a","location":"","anchor":"x"}] }',
  ],
  [new Flatten([[1], 2n ** 64n]), 'Flatten { sequence: [[1],"18446744073709551616"] }'],
])('an object prints as upstream prints it: %#', (object, text) => {
  expect([String(object), inspect(object)]).toEqual([text, text])
})

test('instanceof holds across the two formats, and tells classes and subclasses apart', () => {
  const other = createRequire(import.meta.url)('../../dist/index.cjs')
  class Mine extends Merge {}
  const classesOf = (value) => [Merge, Mine, Flatten].filter((each) => value instanceof each)
  expect(other.Merge).not.toBe(Merge)
  expect([new other.Merge([]), new Mine([]), { sequence: [] }, null].map(classesOf)).toEqual([
    [Merge],
    [Merge, Mine],
    [],
    [],
  ])
  expect(pruneIgnores([new other.Ignore(), 1])).toEqual([1])
})

test('pruneIgnores enters an object of another realm', () => {
  const value = vm.runInNewContext('({ a: ignored, b: 1 })', { ignored: new Ignore() })
  expect(pruneIgnores(value)).toEqual({ b: 1 })
})
