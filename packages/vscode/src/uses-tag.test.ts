import { expect, test } from 'vitest'
import { usesTag } from './uses-tag.js'

test.each([
  ['a: !reference db.yaml', '!reference scalar', true],
  ['a: !merge [x]', '!merge sequence', true],
  ['a: !merge\n  - x', '!merge sequence', true],
  ['script: !reference [.setup, script]', '!reference scalar', false],
  ['script: !reference\n  - .setup', '!reference mapping', false],
  ['a: 1 # not !include x', '!include scalar', false],
])('%j uses %s: %s', (text, tag, expected) => {
  expect(usesTag(text, tag)).toBe(expected)
})
