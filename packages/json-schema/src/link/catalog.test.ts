import { expect, test } from 'vitest'
import { createLoader } from '@yref/core'
import { jsonSchema } from '@yref/json-schema'

// `~01` is where the order of the two escapes shows: it is `~1`, and never `/`.
const SEGMENTS = [
  ['~1', '/'],
  ['~0', '~'],
  ['~01', '~1'],
  ['~00', '~0'],
  ['~1a~1~0b~0', '/a/~b~'],
  ['a%20b%25', 'a b%'],
  ['%7E1', '/'],
]
const $defs = Object.fromEntries(SEGMENTS.map(([, key]) => [key, { const: key }]))

test.each(SEGMENTS)('in a pointer, %s names the key %s', async (segment, key) => {
  const schema = await jsonSchema({ $defs, $ref: `#/$defs/${segment}` })
  const accepts = (value) =>
    createLoader().checkSync({ text: JSON.stringify(value) }, { schema }).errors.length === 0
  expect(Object.keys($defs).filter(accepts)).toEqual([key])
})
