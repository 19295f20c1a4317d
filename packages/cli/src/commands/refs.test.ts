import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { onDisk } from '@yref/testing/files'
import { hasGit, repository } from '@yref/testing/repository'
import { run } from '@yref/testing/run'
import { withSlashes } from '@yref/testing/platform'

const FILES = {
  'api.yaml':
    'openapi: 3.0.3\ncomponents:\n  schemas:\n    A:\n      items:\n        $ref: ./m/Pet.yaml\n',
  'm/Pet.yaml':
    'title: 1\nnot: {$ref: "../all.yaml#/Tag"}\ndiscriminator: {mapping: {a: "./Pet.yaml"}}\n',
  'all.yaml': 'Tag: {type: string}\n',
}
const PROJECT = { 'yref.config.yaml': 'targets: {api: {entry: api.yaml, refs: bundle}}' }

function inFolder(more = {}) {
  const folder = onDisk({ ...FILES, ...more })
  return {
    yref: (...args) => run(folder, ['yref', ...args]),
    read: (name) => fs.readFileSync(path.join(folder, name), 'utf8'),
  }
}

test('with no flag, a build takes $ref for data', async () => {
  expect((await inFolder().yref('api.yaml')).stdout).toBe(FILES['api.yaml'])
})

test('deps and a schema see the fragments', async () => {
  const schema =
    'properties: {components: {properties: {schemas: {additionalProperties: {properties: {title: {type: string}}}}}}}'
  const { yref } = inFolder({ ...PROJECT, 's.yaml': schema })
  expect((await yref('deps', ':api', '--format', 'list')).stdout.split(/\s/)).toEqual(
    expect.arrayContaining(Object.keys(FILES)),
  )
  expect(withSlashes((await yref('check', ':api', '--schema', 's.yaml')).stderr)).toMatch(
    /violation.*\n +m\/Pet.yaml:1:8/,
  )
})

test('check follows references with no flag, and a broken one is a warning', async () => {
  const { yref } = inFolder({ 'all.yaml': 'Tog: {}', 'spare.yaml': '1' })
  const { status, stderr } = await yref('check', 'api.yaml', '--unused')
  expect([status, withSlashes(stderr).match(/^warning.*\n.*/gm)]).toEqual([
    0,
    [
      expect.stringMatching(/broken-reference[^]*m\/Pet.yaml:2:13/),
      expect.stringContaining('spare.yaml'),
    ],
  ])
  expect((await yref('check', 'api.yaml', '--refs', 'check')).status).toBe(1)
})

test('in a folder, a fragment that does not parse is still an error', async () => {
  const { status, stderr } = await inFolder({ 'all.yaml': '[' }).yref('check', '.')
  expect([status, stderr]).toEqual([1, expect.stringContaining('error[syntax]')])
})

test.each([[{}], [PROJECT]])('mv rewrites references, with %j', async (project) => {
  const { yref, read } = inFolder(project)
  expect(await yref('mv', 'm', 'my models/new')).toMatchObject({
    status: 0,
    stderr: expect.not.stringContaining('warning'),
  })
  expect(read('api.yaml')).toContain('$ref: ./my%20models/new/Pet.yaml\n')
  expect(read('my models/new/Pet.yaml')).toContain('"../../all.yaml#/Tag"')
  expect((await yref('mv', 'my models/new', 'm')).status).toBe(0)
  expect([read('api.yaml'), read('m/Pet.yaml')]).toEqual([FILES['api.yaml'], FILES['m/Pet.yaml']])
})

test('mv finds a description in JSON by its name', async () => {
  const { yref, read } = inFolder({
    'openapi.json': '{"swagger": "2.0", "a": {"$ref": "all.yaml"}}',
  })
  await yref('mv', 'all.yaml', 'm/')
  expect(read('openapi.json')).toContain('"m/all.yaml"')
})

test.each([
  ['a project that bundles', PROJECT],
  ['no project, where a later command may bundle', {}],
])('mv tells of a component that gets another name, in %s', async (_name, more) => {
  const { status, stderr } = await inFolder(more).yref('mv', 'm/Pet.yaml', 'm/Animal.yaml')
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(/warning\[renamed\].*"Pet".*"Animal"/),
  ])
})

test.each([
  ['a glob in a fragment', { 'all.yaml': 'Tag: {enum: !reference-all "m/P*"}' }],
  ['a pointer to the old name', { 'all.yaml': 'Tag: {not: {$ref: "#/components/schemas/Pet"}}' }],
])('mv refuses to change %s', async (_name, more) => {
  const { status, stderr } = await inFolder(more).yref('mv', 'm/Pet.yaml', 'm/Animal.yaml')
  expect([status, stderr]).toEqual([1, expect.stringContaining('error[would-change]')])
})

test('set changes the fragment', async () => {
  const { yref, read } = inFolder(PROJECT)
  await yref('set', ':api', 'components.schemas.Tag.type', 'number')
  expect(read('all.yaml')).toBe('Tag: {type: number}\n')
})

test.skipIf(!hasGit)('diff --rev shows an edit to a fragment', async () => {
  const repo = repository({ ...FILES, ...PROJECT })
  repo.write({ 'all.yaml': 'Tag: {type: number}\n' })
  expect((await repo.yref('diff --rev HEAD')).stdout).toMatch(
    /components.schemas.Tag.type\n.*all.yaml:1:13/,
  )
})
