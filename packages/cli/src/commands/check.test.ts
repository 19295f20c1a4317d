import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { createLoader } from '@yref/core'
import { jsonSchema } from '@yref/cli'
import { at, errorOf, onDisk } from '@yref/testing/files'
import { run } from '@yref/testing/run'
import { isWindows } from '@yref/testing/platform'

async function found(files, ...args) {
  const { stdout, stderr, status } = await run(onDisk(files), [
    'yref',
    'check',
    '--format',
    'json',
    ...args,
  ])
  return [
    ...JSON.parse(stdout).map((each) =>
      [each.code, at(each), each.dataPath].filter(Boolean).join(' '),
    ),
    stderr.trim(),
    status,
  ]
}

test('every independent fault of every dialect is reported once, across entries', async () => {
  const files = {
    'a.yaml':
      '#!import gone.yaml as g\n#!import lib.yaml as l\n#!import\na: *g.x\nb: *l.bad\nc: !reference-all "d/*"\nd: !merge [!xref none, *l.bad]\n',
    'b.yaml': '!include_dir_list d',
    'lib.yaml': '&bad [!nope 1]',
    'd/1.yaml': '[',
    'd/2.yaml': '[010, *y]',
  }
  expect(await found(files, 'a.yaml', 'b.yaml', 'c.yaml')).toEqual([
    'leading-zero 2.yaml:1:2',
    'file-not-found a.yaml:1:1',
    'bad-directive a.yaml:3:1',
    'unknown-tag lib.yaml:1:7',
    'syntax 1.yaml:1:1',
    'anchor-not-found 2.yaml:1:7',
    'file-not-found a.yaml:7:12',
    'file-not-found',
    'checked 3 files: 7 errors, 1 warning',
    1,
  ])
})

test('each wrong item of a merge is a fault of its own', async () => {
  expect(await found({ 'a.yaml': 'a: !merge [1, 2]\nb: {<<: [3, 4]}' }, 'a.yaml')).toHaveLength(
    4 + 2,
  )
})

test('warnings alone pass', async () => {
  expect(await found({ 'a.yaml': '[010, .inf]' }, 'a.yaml')).toEqual([
    'leading-zero a.yaml:1:2',
    'checked 1 file: 0 errors, 1 warning',
    0,
  ])
})

// On Windows, no name has a colon.
test.skipIf(isWindows)('github annotations are escaped', async () => {
  const { stdout } = await run(onDisk({ 'a,b:c%.yaml': '!reference "50%\\n::error"' }), [
    'yref',
    'check',
    'a,b:c%.yaml',
    '--format',
    'github',
  ])
  expect(stdout).toBe(
    '::error file=a%2Cb%3Ac%25.yaml,line=1,col=1,title=file-not-found::cannot find "50%25\\n::error"\nchecked 1 file: 1 error, 0 warnings\n',
  )
})

describe('--schema', () => {
  const DATA = {
    'a.yaml': 'db: !reference db.yaml\npair: [a, b]\nid: 9007199254740993\n',
    'db.yaml': 'port: high\na/b~: 1\nprot:\n  - 1\n',
  }
  const db = {
    properties: { port: { type: 'integer' }, 'a/b~': { enum: [2] } },
    required: ['host'],
    additionalProperties: false,
  }
  const pair = [{ type: 'string' }, { type: 'string', format: 'email' }]
  const schemaOf = ($schema, keyword) =>
    JSON.stringify({
      $schema,
      properties: {
        db: { $ref: 'db.schema.yaml' },
        pair: { [keyword]: pair },
        id: { type: 'integer' },
      },
    })

  test.each([
    ['http://json-schema.org/draft-07/schema#', 'items'],
    ['https://json-schema.org/draft/2020-12/schema', 'prefixItems'],
    [undefined, 'items'],
    [undefined, 'prefixItems'],
  ])('of draft %s with %s reports each violation where it was written', async (draft, keyword) => {
    const files = {
      ...DATA,
      's/main.json': schemaOf(draft, keyword),
      's/db.schema.yaml': JSON.stringify(db),
    }
    expect(await found(files, 'a.yaml', '--schema', 's/main.json')).toEqual([
      'schema-violation db.yaml:1:1 db',
      'schema-violation db.yaml:3:1 db.prot',
      'schema-violation db.yaml:1:7 db.port',
      'schema-violation db.yaml:2:7 db."a/b~"',
      'schema-violation a.yaml:2:11 pair[1]',
      'checked 1 file: 5 errors, 0 warnings',
      1,
    ])
  })

  test.each([
    'type: nothing',
    '[1]',
    '$schema: http://json-schema.org/draft-03/schema#',
    '$ref: "urn:elsewhere"',
  ])('%s is a bad schema', async (schema) => {
    const result = await run(onDisk({ ...DATA, 's.yaml': schema }), [
      'yref',
      'check',
      'a.yaml',
      '--schema',
      's.yaml',
    ])
    expect(result).toEqual({
      stdout: '',
      stderr: expect.stringMatching(/^error\[bad-schema\]/),
      status: 1,
    })
  })

  test('works from the library too', async () => {
    const schema = await jsonSchema(db)
    const file = path.join(onDisk(DATA), 'db.yaml')
    expect(errorOf(() => createLoader().loadSync(file, { schema })).errors[1].message).toBe(
      'prot: is not an allowed key; did you mean "port"?',
    )
  })
})

test('a failed import does not hide a typo in another namespace', async () => {
  const files = { 'a.yaml': '#!import gone as g\n#!import b as b\n[*g.x, *b.typo]', b: '&x 1' }
  expect((await found(files, 'a.yaml')).slice(0, -2)).toEqual([
    'file-not-found a.yaml:1:1',
    'anchor-not-found a.yaml:3:8',
  ])
})

test('a value that fits no branch is one fault, and decimals are multiples', async () => {
  const schema = await jsonSchema({
    prefixItems: [{ multipleOf: 0.01 }, { anyOf: [{ type: 'string' }, { type: 'null' }] }],
  })
  expect(errorOf(() => createLoader().loadSync({ text: '[19.99, 1]' }, { schema })).message).toBe(
    '[1]: must be string, or must be null',
  )
})
