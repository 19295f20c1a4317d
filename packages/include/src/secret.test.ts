import { inspect } from 'node:util'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import { createLoader, formatDiagnostic, memoryFs } from '@yref/core'
import { preset } from '@yref/include'
import { reference } from '@yref/reference'

const APP = 'pass: !secret pass'
const echo = {
  name: 'echo',
  tags: [
    {
      name: '!echo',
      sequence: ({ items }) => {
        throw new Error(`cannot use ${items[0].text}`)
      },
    },
  ],
}

test.each([
  ['a syntax error', APP, 'pass: "hunter2\nother: 1'],
  ['a token that the parser would quote', APP, 'pass: |hunter2'],
  ['a value that is read as a tag', APP, 'pass: !hunter2'],
  ['a value that is read as an alias', APP, 'pass: *hunter2'],
  ['bad bytes', APP, Buffer.from('pass: hunter2\xe9\n', 'latin1')],
  ['a duplicate key', APP, 'pass: hunter2\npass: hunter2'],
  ['a file that is no mapping', APP, 'pass=hunter2'],
  ['a missing name', '!secret other', 'pass: hunter2'],
  ['a fault in a file that it includes', APP, 'pass: !include more.yaml'],
  ['a secret that is merged', '<<: !secret pass', 'pass: hunter2'],
  ['a secret used as a path', '!reference {path: !secret pass}', 'pass: hunter2'],
  [
    'a secret used as an anchor',
    '!reference {path: secrets.yaml, anchor: !secret pass}',
    'pass: hunter2',
  ],
  ['a secret used as a key twice', '{!secret pass : 1, !secret pass : 2}', 'pass: hunter2'],
  ['a secret that names a broken file', '!reference {path: !secret pass}', 'pass: ../hunter2/*'],
  ['a secret inside a key', '{[!secret pass]: 1, [!secret pass]: 2}', 'pass: hunter2'],
  ['a tag that quotes its argument', '!echo [!secret pass]', 'pass: hunter2'],
  ['a schema that quotes the value', APP, 'pass: hunter2', v.object({ pass: v.number() })],
  [
    'a schema that quotes the parent',
    APP,
    'pass: hunter2',
    v.pipe(
      v.unknown(),
      v.check(
        () => false,
        ({ input }) => JSON.stringify(input),
      ),
    ),
  ],
])('%s shows no secret', (_name, app, secrets, schema?) => {
  const fs = memoryFs({ 'app.yaml': app, 'secrets.yaml': secrets, 'more.yaml': '[hunter2' })
  const { errors, warnings } = createLoader(preset({ fs, plugins: [reference(), echo] })).checkSync(
    'app.yaml',
    { schema },
  )
  const all = [...errors, ...warnings]
  expect(all).not.toEqual([])
  for (const each of all) {
    expect(each.location).toBeDefined()
    expect(
      formatDiagnostic(each) + JSON.stringify(each) + inspect(each, { depth: 9 }),
    ).not.toContain('hunter2')
  }
})

test('a missing name is shown whole, since a gap in it would give a secret away', () => {
  const fs = memoryFs({ 'app.yaml': '!secret mqtt_password', 'secrets.yaml': 'user: mqtt' })
  expect(() => createLoader(preset({ fs })).loadSync('app.yaml')).toThrow('defines "mqtt_password"')
})
