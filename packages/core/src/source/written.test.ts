import { expect, test } from 'vitest'
import { createLoader, describeSyntax, findWritten, spellText } from '@yref/core'

const read = (text) => createLoader({ unknownTags: 'keep' }).resolveSync({ text }).entry

test.each([
  ['a: !!str &x "b" # c', 'double', '"b"'],
  ['a: !t [1, 2] # c', 'brackets', '[1, 2]'],
  ['a: |+\n  b\n\nc: 1', 'literal', '|+\n  b\n'],
  ['a: |\n  b\n\nc: 1', 'literal', '|\n  b'],
  ['a:\n  {b}: >+\n    c\n\nd: 1', 'block', '{b}: >+\n    c\n'],
  ['a:\nb: 1', 'left-out', ''],
])('the value of a in %j is %s', (text, style, own) => {
  const syntax = describeSyntax(read(text).documents[0].root.entries[0].value)
  expect([syntax.style, text.slice(syntax.start, syntax.end)]).toEqual([style, own])
})

test('findWritten gives all that starts at a place, with what is around it', () => {
  const source = read('x: 1\n--- [k: v]')
  const found = findWritten({ source, offset: source.text.indexOf('k') })
  expect(
    found.map(({ node, parent, isInBrackets }) => [node.kind, parent.kind, isInBrackets]),
  ).toEqual([
    ['mapping', 'sequence', true],
    ['scalar', 'mapping', true],
  ])
})

test.each([
  ['web', 'plain', false, 'web'],
  ['no', 'plain', false, '"no"'],
  ['a,b', 'plain', false, 'a,b'],
  ['a,b', 'plain', true, '"a,b"'],
  ["it's", 'single', false, "'it''s'"],
  ['a\nb', 'single', false, '"a\\nb"'],
  ['a\nb\n', 'literal', false, '|\na\nb'],
  [' a\nb', 'literal', false, '" a\\nb"'],
  ['a\nb', 'literal', true, '"a\\nb"'],
])('spellText(%j, %s), in brackets: %s', (text, style, isInBrackets, expected) => {
  expect(spellText(text, style, { isInBrackets })).toBe(expected)
})
