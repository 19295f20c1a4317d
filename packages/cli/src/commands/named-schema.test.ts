import { expect, test } from 'vitest'
import { at, onDisk } from '@yref/testing/files'
import { run } from '@yref/testing/run'

const LINE = '# yaml-language-server: $schema='

test.each([
  [`${LINE}./port.json\nport: x`, [], ['warning schema-violation app.yaml:2:7']],
  ['$schema: port.json\nport: x', [], ['warning schema-violation app.yaml:2:7']],
  ['$schema: port.json\nport: 1', [], []],
  [`${LINE}port.json\nport: !include x.yaml`, [], ['warning schema-violation x.yaml:1:1']],
  [`port: x\n---\n${LINE}port.json\nport: x`, [], ['warning schema-violation app.yaml:4:7']],
  [`${LINE}https://example.com/port.json\nport: x`, [], []],
  [`${LINE}gone.json\nport: x`, [], ['warning file-not-found app.yaml:1:1']],
  [`${LINE}port.json\nport: x`, ['--schema', 'any.json'], []],
])('%j with %j', async (text, flags, expected) => {
  const folder = onDisk({
    'app.yaml': text,
    'x.yaml': 'x',
    'any.json': '{}',
    'port.json': '{"properties": {"port": {"type": "integer"}}, "additionalProperties": false}',
  })
  const { stdout, status } = await run(folder, [
    'yref',
    'check',
    'app.yaml',
    '--format=json',
    ...flags,
  ])
  const found = JSON.parse(stdout).map((each) => `${each.severity} ${each.code} ${at(each)}`)
  expect([found, status]).toEqual([expected, 0])
})
