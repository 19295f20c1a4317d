import { expect, test } from 'vitest'
import { createLoader } from '@yref/core'
import { at, errorOf, loaderOf } from '@yref/testing/files'

const CONFLICT = '<<<<<<< HEAD\nb: 1\n=======\nb: 2\n>>>>>>> topic\n'

test.each([
  ['a tab before a key', 'a:\n\tb: 1\n', '2:1', /tab is used as indentation/],
  ['a tab before a later key', 'a:\n  b: 1\n\tc: 2\n', '3:1', /tab is used as indentation/],
  ['a tab before an item', 'a:\n\t- 1\n\t- 2\n', '2:1', /tab is used as indentation/],
  ['a tab after spaces', 'a:\n  b:\n  \tc: 1\n', '3:3', /tab is used as indentation/],
  ['a tab in a block scalar', 'a: |\n\ttext\n', '2:1', /tab is used as indentation/],
  ['a conflict', `a: 1\n${CONFLICT}`, '2:1', /merge-conflict marker/],
  [
    'a conflict that would pass as text',
    'one\n<<<<<<< HEAD\ntwo\n=======\nthree\n>>>>>>> x\n',
    '2:1',
    /merge-conflict/,
  ],
  ['half a conflict', 'a: 1\n=======\nb: 2\n', '2:1', /merge-conflict marker/],
  ['an unindented string', 'a: "one\ntwo"\nb: 1\n', '1:4', /quoted string .* without indentation/],
  [
    'an unindented single-quoted string',
    "x:\n  a: 'one\n  two'\n",
    '2:6',
    /quoted string .* without indentation/,
  ],
  ['an unindented flow list', 'a: [1,\n2]\n', '2:1', /flow list .* without indentation/],
  [
    'an unindented flow mapping',
    'a: {b: 1,\nc: 2}\n',
    '2:1',
    /flow mapping .* without indentation/,
  ],
  ['a string that never ends', 'a: 1\nb: "x\nc: 2\n', '2:4', /quoted string is not closed/],
  ['a Markdown fence', '```yaml\na: 1\n```\n', '1:1', /Markdown code fence/],
  ['a no-break space after a key', 'a:\u00a01\nb: 2\n', '1:3', /no-break/],
  ['a control character', 'a: b\x1b[0m\n', '1:5', /control character U\+001B/],
  ['a directive alone', '%YAML 1.2\n', '1:1', /must be followed by "---"/],
  ['two versions', '%YAML 1.2\n%YAML 1.2\n---\n', '2:1', /only one %YAML/],
  [
    'a handle from an earlier document',
    '%YAML 1.1\n%TAG !e! tag:e:\n--- 1\n--- !e!x 2\n',
    '4:5',
    /no %TAG directive/,
  ],
])('%s', (_name, text, place, message) => {
  const error = errorOf(() => loaderOf({ 'a.yaml': text }).loadSync('a.yaml'))
  expect(error.message).toMatch(message)
  expect([error.code, at(error)]).toEqual(['syntax', `a.yaml:${place}`])
})

test('the fix for a missing indent is named', () => {
  expect(errorOf(() => loaderOf({}).loadSync({ text: 'a: "one\ntwo"' })).help).toMatch(
    /indent its later lines/,
  )
})

test('conflict markers inside a block scalar are text', () => {
  const text = `a: |\n${CONFLICT.replace(/^(?=.)/gm, '  ')}`
  expect(loaderOf({}).loadSync({ text })).toEqual({ a: CONFLICT })
})

test('a comment may stand in column 0 inside brackets', () => {
  expect(loaderOf({}).loadSync({ text: 'k: {a: b\n# note\n }' })).toEqual({ k: { a: 'b' } })
})

test('a duplicate key names both places', () => {
  const error = errorOf(() => loaderOf({ 'a.yaml': 'a: 1\nb: 2\na: 3\n' }).loadSync('a.yaml'))
  expect([error.code, at(error)]).toEqual(['duplicate-key', 'a.yaml:3:1'])
  expect(error.message).toMatch(/a\.yaml:1:1$/)
})

test.each(['a:\n\u00a0\u00a0b: 1\n', '\nb:\u00a01\n', '\n-\u00a01\n'])(
  'a no-break space in %j gets a warning',
  (text) => {
    const { warnings } = loaderOf({}).resolveSync({ text })
    expect(warnings.map((warning) => [warning.code, at(warning)])).toEqual([
      ['invisible-space', '<text>:2:1'],
    ])
  },
)

test('a valid line that looks like a marker is not blamed for a fault elsewhere', () => {
  expect(
    at(errorOf(() => loaderOf({}).loadSync({ text: 'title\n=======\ntext\n---\na: 1\nb: @' }))),
  ).toBe('<text>:6:4')
})

test.each(['> ---\na: 1\n', '| &x\n', '> !t\n'])('%j has text after its header', (text) => {
  expect(createLoader().checkSync({ text }).errors).toMatchObject([
    { code: 'syntax', location: { line: 1, column: 3 } },
  ])
})
