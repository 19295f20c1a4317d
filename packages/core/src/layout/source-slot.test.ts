import { createLoader, findKeySlot, findSlot } from '@yref/core'
import { expect, test } from 'vitest'

const read = (text) => createLoader().resolveSync({ text }).documents[0]

test('a slot tells where each part of a pair lies', () => {
  const text = 'a: 1\n\n# Apart.\n\n# Why.\nb: &n # How.\n  - x\n  # More.\n# Next.\nc: 2\n'
  const { key, value } = read(text).entries[1]
  const slot = findKeySlot(key)
  const marks = [
    slot.commentStart,
    slot.start,
    slot.afterIndicator,
    slot.valueStart,
    slot.afterValue,
    slot.end,
  ]
  expect(marks.slice(1).map((end, index) => text.slice(marks[index], end))).toEqual([
    '# Why.\n',
    'b:',
    ' &n # How.\n  ',
    '- x',
    '\n  # More.',
  ])
  expect(findSlot(value)).toBe(slot)
  expect(slot).toMatchObject({
    role: 'pair',
    holdsBlock: true,
    parent: { role: 'root' },
    children: [{ role: 'item', column: 2 }],
  })
})

test.each(['#cloud-config', '#!/bin/sh', '# yaml-language-server: $schema=s.json'])(
  '%s speaks of no key',
  (line) => {
    const text = `${line}\n# Why.\na: 1\n`
    expect(findKeySlot(read(text).entries[0].key).commentStart).toBe(line.length + 1)
  },
)

test("the last line of a block scalar is not the next key's comment", () => {
  const slot = findKeySlot(read('a: |\n  # text\nb: 1\n').entries[1].key)
  expect(slot.commentStart).toBe(slot.start)
})
