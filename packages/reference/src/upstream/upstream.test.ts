import path from 'node:path'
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
import { onDisk } from '../../../core/test/files.js'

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
