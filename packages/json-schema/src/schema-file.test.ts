import path from 'node:path'
import { expect, test } from 'vitest'
import { memoryFs, YrefError } from '@yref/core'
import { at, onDisk } from '@yref/testing/files'
import { readSchema } from '@yref/json-schema'

const refusal = (files, check?) =>
  readSchema(
    's.yaml',
    { fs: memoryFs(files, { cwd: path.resolve('/'), paths: path }) },
    check,
  ).then(
    () => expect.unreachable(),
    (error) => error,
  )

test.each([
  ['title: a\nproperties:\n  a: {type: nothing}', 'bad-schema s.yaml:3:13'],
  ['items: [{}]\nminimum: low', 'bad-schema s.yaml:2:10'],
  ['title: a\n$schema: other', 'bad-schema s.yaml:2:10'],
  ['title: a\npattern: "("', 'bad-schema s.yaml:2:10'],
  ['title: a\n$ref: "#/$defs/gone"', 'bad-schema s.yaml:2:7'],
  ['title: a\n$ref: urn:elsewhere', 'bad-schema s.yaml:2:7'],
  ['title: a\n$ref: gone.yaml', 'file-not-found s.yaml:2:7'],
  ['$ref: "#/parts/a"\nparts: {a: {required: 1}}', 'bad-schema s.yaml:2:23'],
  ['$ref: bad.yaml', 'bad-schema bad.yaml:2:11'],
  ['[1]', 'bad-schema s.yaml:1:1'],
])('the fault in %j has a line', async (text, expected) => {
  const error = await refusal({ 's.yaml': text, 'bad.yaml': 'title: a\nrequired: a' })
  expect(`${error.code} ${at(error)}`).toBe(expected)
})

test('files lie beside a schema that has an $id, and are given by their real paths', async () => {
  const folder = onDisk({
    's/main.yaml': '$id: https://example.com/v1/main.yaml\n$ref: link.yaml',
    's/link.yaml': { link: '../real.yaml' },
    'real.yaml': 'type: string',
  })
  const checked = []
  const { schema, files } = await readSchema(path.join(folder, 's/main.yaml'), {}, (file) => {
    checked.push(file)
  })
  expect(files).toEqual([path.join(folder, 's/main.yaml'), path.join(folder, 'real.yaml')])
  expect(checked).toEqual(files)
  expect(schema['~standard'].validate(1).issues).toEqual([{ message: 'must be string', path: [] }])
})

test('a file that the check refuses is not read, and the $ref is blamed', async () => {
  const error = await refusal({ 's.yaml': '$ref: other.yaml', 'other.yaml': '[' }, (file) => {
    if (file.endsWith('other.yaml')) throw new YrefError('bad-option', 'no', { help: 'allow it' })
  })
  expect([error.code, error.message, error.help, at(error)]).toEqual([
    'bad-option',
    'no',
    'allow it',
    's.yaml:1:7',
  ])
})

test.each([
  ['port', 'port.json'],
  ['https://example.com/port', 'port.yaml'],
  ['https://example.com/port#', 'renamed.json'],
  ['https://elsewhere.example/v1/port', 'renamed.json'],
])('the sibling %s is found as %s', async ($ref, name) => {
  const $id = new URL($ref, 'https://example.com/').href
  const folder = onDisk({
    'main.json': JSON.stringify({ $id: 'https://example.com/main', $ref }),
    'broken.json': '{"$id": port',
    [name]: JSON.stringify({ $id, type: 'integer' }),
  })
  const { files } = await readSchema(path.join(folder, 'main.json'))
  expect(files.map((file) => path.basename(file))).toEqual(['main.json', name])
})

test('an address that no sibling has is not fetched', async () => {
  const error = await refusal({ 's.yaml': '$ref: https://example.com/a/b.json' })
  expect(error.message).toContain('does not use the network')
})
