import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { at, errorOf, loaderOf } from '@yref/testing/files'

describe.each([
  [
    'zod',
    z.object({
      db: z.object({ port: z.number(), host: z.string() }),
      tags: z.array(z.string()).default([]),
    }),
  ],
  [
    'valibot',
    v.object({
      db: v.object({ port: v.number(), host: v.string() }),
      tags: v.optional(v.array(v.string()), []),
    }),
  ],
])('%s', (_name, schema) => {
  const load = (app, db, options = {}) =>
    loaderOf({ 'app.yaml': app, 'db.yaml': db }).loadSync('app.yaml', { schema, ...options })

  test("gives the schema's output", () => {
    expect(load('db: !file db.yaml', '{port: 1, host: h, extra: 1}')).toEqual({
      db: { port: 1, host: 'h' },
      tags: [],
    })
  })

  test('reports every issue where its value was written', () => {
    const { code, errors } = errorOf(() =>
      load('db: !file db.yaml\ntags: [a, 2]', '# db\nport: high'),
    )
    expect(code).toBe('schema-violation')
    expect(errors.map((each) => [each.dataPath, at(each), each.chain.map(at)])).toEqual([
      ['db.port', 'db.yaml:2:7', ['app.yaml:1:5']],
      ['db.host', 'db.yaml:2:1', ['app.yaml:1:5']],
      ['tags[1]', 'app.yaml:2:11', []],
    ])
  })

  test('with knownFields, refuses a key that the output lacks, where the key was written', () => {
    const error = errorOf(() =>
      load('db: {<<: !file db.yaml, port: 1}', 'host: h\nhots:\n  - 1', { knownFields: true }),
    )
    expect([error.code, error.dataPath, at(error), error.help]).toEqual([
      'unknown-field',
      'db.hots',
      'db.yaml:2:1',
      'did you mean "host"?',
    ])
  })
})

test('an async schema needs an async load', async () => {
  const schema = z.number().refine(async (number) => number > 0)
  expect(await loaderOf({}).loadAll({ text: '1\n--- 2' }, { schema })).toEqual([1, 2])
  expect(errorOf(() => loaderOf({}).loadSync({ text: '1' }, { schema })).code).toBe('async-in-sync')
})

test('a JSON Schema is not mistaken for a Standard Schema', () => {
  expect(
    errorOf(() => loaderOf({}).loadSync({ text: '1' }, { schema: { type: 'number' } })).code,
  ).toBe('bad-option')
})
