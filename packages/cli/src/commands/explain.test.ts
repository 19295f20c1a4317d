import { expect, test } from 'vitest'
import { at, onDisk } from '@yref/testing/files'
import { run } from '@yref/testing/run'

test('--format json is exact, and has an object for each document with the path', async () => {
  const { stdout } = await run(onDisk({ 'a.yaml': 'id: 9007199254740993\n--- {}\n--- {id: 2}' }), [
    'yref',
    'explain',
    'a.yaml',
    'id',
    '--format',
    'json',
  ])
  expect(stdout).toContain('"value":9007199254740993')
  expect(JSON.parse(stdout).map((each) => [each.document, at(each)])).toEqual([
    [1, 'a.yaml:1:5'],
    [3, 'a.yaml:3:10'],
  ])
})

test('a secret is placed but not shown', async () => {
  const folder = onDisk({ 'a.yaml': 'db: {pass: !secret pass}', 'secrets.yaml': 'pass: hunter2' })
  for (const args of [['db'], ['db.pass'], ['db.pass', '--format', 'json']]) {
    const { stdout } = await run(folder, [
      'yref',
      'explain',
      'a.yaml',
      ...args,
      '--preset',
      'home-assistant',
    ])
    expect(stdout).toContain('<secret>')
    expect(stdout).not.toContain('hunter2')
  }
})
