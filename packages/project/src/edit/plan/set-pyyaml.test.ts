// PyYAML is the oracle for how a YAML 1.1 reader takes what `set` writes.
import { execFileSync, spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { createLoader } from '@yref/core'
import { set } from '@yref/project'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { project } from '@yref/testing/project'
import { scaled } from '@yref/testing/runs'

const python = ['python3', '/usr/bin/python3'].find(
  (name) => spawnSync(name, ['-c', 'import yaml']).status === 0,
)
const READ_EACH = `import json, sys, yaml
print(json.dumps([yaml.safe_load(text) for text in json.load(sys.stdin)], default=lambda other: [repr(other)]))`

const word = fc.constantFrom(
  ...'no Yes off n ~ null true 0 7 -3 010 089 0o17 0x1F 0b11 1_000 1e3 1.5E-2 -.5 1. 22:22 1:2.5 2024-01-01 = << word &a *a #c'.split(
    ' ',
  ),
  'two words',
  'a: b',
  '"q"',
  "it's",
)
const given = fc.oneof(
  word,
  fc
    .tuple(word, fc.constantFrom(' ', '\n', '\n\n', '\n  '), word, fc.constantFrom('', '\n'))
    .map((all) => all.join('')),
  fc.tuple(word, word).map(([a, b]) => `[${a}, {k: ${b}}]`),
  fc.tuple(word, word).map(([a, b]) => `k: ${a}\nl:\n- ${b}`),
)
const before = fc.constantFrom(
  'z: 1\n',
  'a:\nz: 1\n',
  'a: text\nz: 1\n',
  'z: |\n  run\n',
  'z: |-\n  run',
  '{z: 1}',
  '{a: , z: 1}',
)

test.skipIf(!python)(
  'PyYAML reads what set writes as yref does, and text stays whole',
  async () => {
    const { workspace, at } = project({ 'app.yaml': '' })
    const rows = []
    for (const [text, value] of fc.sample(fc.tuple(before, given), {
      seed: 2031,
      numRuns: scaled(500),
    })) {
      fs.writeFileSync(at('app.yaml'), text)
      workspace.invalidate()
      await set(workspace, 'app.yaml', 'a', value)
      const after = fs.readFileSync(at('app.yaml'), 'utf8')
      rows.push({ text, value, after, data: createLoader().loadSync({ text: after }) })
    }
    const input = JSON.stringify(rows.flatMap(({ text, after }) => [text, after]))
    const read = JSON.parse(execFileSync(python, ['-c', READ_EACH], { input, encoding: 'utf8' }))
    for (const [index, { data, ...row }] of rows.entries()) {
      const about = JSON.stringify(row)
      expect(read[2 * index + 1], about).toEqual({ ...read[2 * index], a: data.a })
      if (typeof data.a === 'string' && !/^"q"$/.test(row.value))
        expect(data.a, about).toBe(row.value)
    }
  },
)
