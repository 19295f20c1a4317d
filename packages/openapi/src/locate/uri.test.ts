import { expect, test } from 'vitest'
import { openapi } from '@yref/openapi'
import { errorOf, loaderOf } from '@yref/testing/files'

const load = (files, refs) => loaderOf(files, { plugins: [openapi({ refs })] }).loadSync('api.yaml')

// `~01` is where the order of the two escapes shows: it is `~1`, and never `/`.
const SEGMENTS = [
  ['/', '~1'],
  ['~', '~0'],
  ['~1', '~01'],
  ['~0', '~00'],
  ['/a/~b~', '~1a~1~0b~0'],
  ['a b%', 'a%20b%25'],
]
const keys = JSON.stringify(Object.fromEntries(SEGMENTS.map(([key]) => [key, { title: key }])))

test.each([...SEGMENTS, ['/', '%7E1']])('the key %s is found by %s', (key, segment) => {
  const files = { 'api.yaml': `$ref: "keys.json#/${segment}"`, 'keys.json': keys }
  expect(load(files, 'inline')).toEqual({ title: key })
})

test.each(SEGMENTS)('a bundle names the key %s as %s', (key, segment) => {
  const files = {
    'api.yaml': [
      'openapi: 3.0.3',
      `components: {schemas: {"${key}": {$ref: pet.yaml}, Pets: {items: {$ref: pet.yaml}}}}`,
    ].join('\n'),
    'pet.yaml': 'type: object',
  }
  const { Pets } = load(files, 'bundle').components.schemas
  expect(Pets.items).toEqual({ $ref: `#/components/schemas/${segment}` })
})

test('the keys that a broken pointer could name are escaped', () => {
  const files = { 'api.yaml': '$ref: "keys.json#/gone"', 'keys.json': keys }
  const { choices } = errorOf(() => load(files, 'inline'))
  expect([...choices()]).toEqual(SEGMENTS.map(([, segment]) => segment))
})
