import { describe, expect, test } from 'vitest'
import { createLoader } from '@yref/core'
import { jsonSchema } from '@yref/json-schema'

const DRAFT_04 = 'http://json-schema.org/draft-04/schema#'
const DRAFT_07 = 'http://json-schema.org/draft-07/schema#'
const DRAFT_2020 = 'https://json-schema.org/draft/2020-12/schema'

async function faults(schema, text, options?) {
  const { errors } = await createLoader().check(
    { text },
    { schema: await jsonSchema(schema, options) },
  )
  return errors.map(({ message }) => message)
}

test.each([
  [{ multipleOf: 0.01 }, '111848.18', '111848.185'],
  [{ multipleOf: 3 }, '9007199254740993', '9007199254740995'],
  [{ multipleOf: 1e-12 }, '3e-12', '.inf'],
  [{ type: 'integer' }, '9007199254740993', '.inf'],
  [{ type: 'integer' }, '1.0', '.nan'],
  [{ maximum: 9007199254740995n }, '9007199254740995', '9007199254740996'],
  [{ minimum: 0 }, '.inf', '.nan'],
  [{ const: 9007199254740995n }, '9007199254740995', '9007199254740996'],
  [{ uniqueItems: true }, '[{toString: 1}, {toString: 2}]', '[{valueOf: 1}, {valueOf: 1}]'],
  [{ uniqueItems: true }, '[.inf, -.inf, null, "null"]', '[{a: 1, b: 2}, {b: 2, a: 1.0}]'],
  [{ enum: [{ toString: 1 }] }, '{toString: 1}', '{toString: 2}'],
  [{ required: ['__proto__'] }, '{__proto__: 1}', '{}'],
  [{ properties: { ['__proto__']: { type: 'string' } } }, '{toString: 1}', '{__proto__: 1}'],
  [{ additionalProperties: false }, '{}', '{_id: 1}'],
  [{ type: 'string', nullable: true }, 'null', '1'],
  [{ $async: true, type: 'string' }, 'a', '1'],
  [{ format: 'date' }, '2024-02-29', '2023-02-29'],
  [{ format: 'date-time' }, '2024-02-29T10:00:00Z', '2024-02-29T10:00:00'],
  [{ $schema: DRAFT_04, format: 'date-time' }, '2024-02-29T10:00:00', '2024-02-29'],
  [{ format: 'url' }, 'https://example.com', 'example'],
  [{ format: 'byte' }, 'YQ==', 'Y'],
  [{ format: 'int32' }, '2147483647', '2147483648'],
  [{ format: 'date', formatMinimum: '2020-01-01' }, '2020-01-01', '2019-12-31'],
  [{ format: 'toString', type: 'string' }, 'a', '1'],
  [{ pattern: '^a\\-b$' }, 'a-b', 'ab'],
  [{ items: [{ type: 'string' }], additionalItems: false }, '[a]', '[a, b]'],
  [{ dependencies: { a: ['b'] } }, '{a: 1, b: 2}', '{a: 1}'],
  [{ $schema: 'https://json-schema.org/draft-07/schema', type: 'null' }, 'null', '1'],
  [{ $schema: DRAFT_04, minimum: 1, exclusiveMinimum: true }, '2', '1'],
  [{ $schema: DRAFT_07, $ref: '#/$defs/a', maximum: 1, $defs: { a: {} } }, '1', '2'],
  [{ $ref: '#/components/a', components: { a: { type: 'null' } } }, 'null', '1'],
  [{ type: 'null', $defs: { unused: { $ref: 'gone.json' } } }, 'null', '1'],
])('%o takes %s and refuses %s', async (schema, good, bad) => {
  expect(await faults(schema, good)).toEqual([])
  expect(await faults(schema, bad)).toHaveLength(1)
})

test('a file that is referred to keeps its own draft', async () => {
  const load = async () => ({ $schema: DRAFT_2020, prefixItems: [{ type: 'string' }] })
  expect(await faults({ $schema: DRAFT_07, $ref: 'pair.json' }, '[1]', { load })).toEqual([
    '[0]: must be string',
  ])
})

test('a schema that refers to itself without end is a fault of the schema', async () => {
  expect(await faults({ allOf: [{ $ref: '#' }] }, '1')).toEqual([
    'the JSON Schema is not valid: refers to itself without end',
  ])
})

describe('a value that fits no branch', () => {
  const closed = (properties, ...required) => ({
    type: 'object',
    properties,
    required,
    additionalProperties: false,
  })
  const job = {
    oneOf: [
      closed({ name: {}, uses: { type: 'string' }, with: {} }, 'uses'),
      closed(
        { name: {}, 'runs-on': { enum: ['linux', 'mac'] }, steps: { type: 'array' } },
        'runs-on',
      ),
      { type: 'string' },
    ],
  }
  const shape = {
    anyOf: [
      closed({ kind: { const: 'box' }, side: {} }),
      closed({ kind: { const: 'ball' }, radius: {} }),
    ],
  }

  test.each([
    [job, '{runs-on: mac, stepz: []}', 'stepz: is not an allowed key; did you mean "steps"?'],
    [job, '{runs_on: mac}', 'runs_on: is not an allowed key; did you mean "runs-on"?'],
    [job, '{runs-on: max}', 'runs-on: must be "linux" or "mac"'],
    [job, '{uses: 1}', 'uses: must be string'],
    [
      job,
      '{name: a}',
      "must have required property 'uses', or must have required property 'runs-on'",
    ],
    [job, '1', 'must be object, or must be string'],
    [shape, '{kind: ball, side: 1}', 'side: is not an allowed key'],
    [
      { ...closed({ uses: {}, run: {} }), oneOf: [{ required: ['uses'] }, { required: ['run'] }] },
      '{runn: a}',
      'runn: is not an allowed key; did you mean "run"?',
    ],
    [shape, '{kind: cone}', 'kind: must be "box", or must be "ball"'],
  ])('gets the closest one: %#', async (schema, text, message) => {
    expect(await faults(schema, text)).toEqual([message])
  })
})

test('a key is unevaluated only if no schema describes it', async () => {
  const schema = {
    allOf: [{ properties: { port: { type: 'integer' }, host: {} } }],
    unevaluatedProperties: false,
  }
  expect(await faults(schema, '{port: a, hots: b}')).toEqual([
    'port: must be integer',
    'hots: is not an allowed key; did you mean "host"?',
  ])
})

test('no message repeats a value, which may be a secret', async () => {
  const each = { enum: [1], pattern: '^a', format: 'email', maxLength: 1, type: 'null', not: {} }
  const schema = { items: each, uniqueItems: true, const: 1, contains: false }
  const messages = await faults(schema, '[hunter2, hunter2]')
  expect(messages).toHaveLength(15)
  expect(messages.join()).not.toContain('hunter2')
})

test('more violations than a call has room for arguments are all reported', async () => {
  const schema = await jsonSchema({ anyOf: [{ items: { type: 'string' } }, { type: 'null' }] })
  expect(schema['~standard'].validate(Array(150_000).fill(1)).issues).toHaveLength(150_000)
})

test('a $ref finds an $id in a file that is opened after it', async () => {
  const load = async (url) => {
    if (url !== 'all.json') throw new Error('no such file')
    return { $defs: { name: { $id: 'urn:x:name', type: 'string' } } }
  }
  const schema = { items: { $ref: 'urn:x:name' }, allOf: [{ $ref: 'all.json' }] }
  expect(await faults(schema, '[1]', { load })).toEqual(['[0]: must be string'])
})

test('a key is suggested from another schema only if this one allows it', async () => {
  const schema = {
    allOf: [{ properties: { tags: {}, name: {} } }],
    patternProperties: { '^tags$': {} },
    additionalProperties: false,
  }
  expect(await faults(schema, '{tagz: 1, nam: 1}')).toEqual([
    'tagz: is not an allowed key; did you mean "tags"?',
    'nam: is not an allowed key',
  ])
})

const KINDS = [
  { properties: { kind: { const: 'a' }, size: { type: 'integer' } }, required: ['size'] },
  { properties: { kind: { const: 'b' }, name: { type: 'string' } }, required: ['name'] },
]

test('draft 4 honours const', async () => {
  const schema = { $schema: DRAFT_04, oneOf: KINDS }
  expect(await faults(schema, '{kind: a, size: 1, name: x}')).toEqual([])
  expect(await faults(schema, '{kind: c, size: 1, name: x}')).toHaveLength(1)
})

test.each([
  [{ oneOf: KINDS }, '{kind: b, name: 1, size: 1}', 'name: must be string'],
  [{ anyOf: KINDS }, '{kind: a, name: x, size: x}', 'size: must be integer'],
  [
    { not: { required: ['a', 'b'] } },
    '{a: 1, b: 2}',
    'must NOT have the key "a" and have the key "b"',
  ],
  [{ not: { enum: ['latest', 'edge'] } }, 'latest', 'must NOT be "latest" or "edge"'],
  [{ enum: [...'abcdefghijkl'] }, 'z', 'must be one of "a", "b", "c", "d", "e", … (12 values)'],
])('%j says of %s: %s', async (schema, text, message) => {
  expect(await faults(schema, text)).toEqual([message])
})

test('the nearest value of an enum is suggested', async () => {
  const schema = await jsonSchema({ enum: [...'abcdefghijkl', 'frankfurt'] })
  const { errors } = await createLoader().check({ text: 'frankfrut' }, { schema })
  expect(errors).toMatchObject([
    { suggestion: { text: 'frankfurt' }, help: 'did you mean "frankfurt"?' },
  ])
})

describe('a kept tag stands for a value that is not known yet', () => {
  const count = async (schema, text) => {
    const loader = createLoader({ keepTags: ['!Ref'] })
    return (await loader.check({ text }, { schema: await jsonSchema(schema) })).errors.length
  }

  test.each([
    { type: 'integer', minimum: 1 },
    { enum: ['a'] },
    { oneOf: [{ type: 'string' }, { type: 'integer' }] },
    { not: { type: 'string' } },
    { type: 'object', required: ['a'], additionalProperties: false },
  ])('and so may fit %j', async (port) => {
    expect(await count({ properties: { port } }, 'port: !Ref p')).toBe(0)
  })

  test('but its key and its neighbours are checked', async () => {
    expect(await count({ additionalProperties: false }, 'port: !Ref p')).toBe(1)
    expect(await count({ items: { type: 'integer' } }, '[!Ref p, x, {"!Ref": p}]')).toBe(2)
  })
})

test('an empty document is held to a schema only if it is alone', async () => {
  expect(await faults({ type: 'object' }, 'a: 1\n---\n# off\n---\nb: 1\n---\n')).toEqual([])
  expect(await faults({ type: 'object' }, 'a: 1\n---\nnull')).toHaveLength(1)
  expect(await faults({ type: 'object' }, '---\n')).toHaveLength(1)
})
