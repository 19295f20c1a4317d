import fs from 'node:fs'
import path from 'node:path'
import { memoryFs, nodeFs } from '@yref/core'
import { build, check, jsonSchema, watchBuild, Workspace } from '@yref/project'
import { projectSchema } from './keys.js'
import { expect, onTestFinished, test } from 'vitest'
import { onDisk, writeFiles } from '@yref/testing/files'

const targets = (count) =>
  Array.from(
    { length: count },
    (_, i) => `  t${i}: {entry: app.yaml, vars: {n: ${i}}, output: dist/${i}.yaml}\n`,
  ).join('')

test.each([
  ['a sound', 'a: 1', 0],
  ['a broken', 'a: [', 1],
])('%s file is read once, however many targets use it', async (_name, library, faults) => {
  const cwd = onDisk({
    'yref.config.yaml': `targets:\n${targets(5)}`,
    'app.yaml': '[!reference lib.yaml, !format "${n}"]',
    'lib.yaml': library,
  })
  // A build reads again if a file was written in the millisecond of its start.
  const written = fs.statSync(path.join(cwd, 'lib.yaml')).ctimeMs
  await expect.poll(() => Date.now(), { interval: 1 }).toBeGreaterThan(written)
  for (const task of [build, check]) {
    const reads = []
    const disk = nodeFs()
    const read = (file, most) => (reads.push(path.basename(file)), disk.read(file, most))
    const { diagnostics } = await task(
      new Workspace({ cwd, fs: { ...disk, async: undefined, read } }),
    )
    expect([reads.sort(), diagnostics.length]).toEqual([
      ['app.yaml', 'lib.yaml', 'yref.config.yaml'],
      faults,
    ])
  }
})

test('targets that read in different ways do not share a parsed file', async () => {
  const fs = memoryFs({
    'yref.config.yaml': 'targets: {a: {entry: x.yaml}, b: {entry: x.yaml, preset: yaml-io}}',
    'x.yaml': 'on',
  })
  const { built } = await build(new Workspace({ fs }), [':a', ':b'])
  expect(built.map(({ text }) => text)).toEqual(['on\n', 'true\n'])
})

test('a watched build follows inputs, the project file and new entries, and outlives a fault', async () => {
  const config = (n) =>
    `vars: {n: ${n}}\ntargets: {all: {entry: in/*.yaml, output: "dist/{name}.yaml"}}`
  const cwd = onDisk({ 'yref.config.yaml': config(1), 'in/a.yaml': '!format "a${n}"' })
  const codes = []
  const watcher = watchBuild({ cwd }, [], ({ diagnostics }) =>
    codes.push(...diagnostics.map(({ code }) => code)),
  )
  onTestFinished(() => watcher.close())
  const soon = (look) => expect.poll(look, { timeout: 20_000 })
  const output = (name) => soon(() => fs.readFileSync(path.join(cwd, 'dist', name), 'utf8'))

  await output('a.yaml').toBe('a1\n')
  writeFiles(cwd, { 'yref.config.yaml': 'varz: 1' })
  await soon(() => codes).toContain('bad-config')
  writeFiles(cwd, { 'yref.config.yaml': config(2) })
  await output('a.yaml').toBe('a2\n')
  writeFiles(cwd, { 'in/b.yaml': 'b' })
  await output('b.yaml').toBe('b\n')
})

test('the schema that ships is the one that the keys make, and it knows a good file from a bad', async () => {
  await expect(`${JSON.stringify(projectSchema(), null, 2)}\n`).toMatchFileSnapshot(
    '../../yref.config.schema.json',
  )
  const { validate } = (await jsonSchema(projectSchema()))['~standard']
  const good = {
    keepTags: ['compose'],
    maxNodes: '10M',
    targets: { a: { entry: 'a.yaml', vars: { n: 1 } } },
  }
  expect(
    [good, { keeptags: [] }, { targets: { a: {} } }].map(
      (each) => validate(each).issues?.length ?? 0,
    ),
  ).toEqual([0, 1, 1])
})
