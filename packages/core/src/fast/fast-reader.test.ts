import { execFileSync } from 'node:child_process'
import { createLoader } from '@yref/core'
import { describe, expect, test } from 'vitest'
import { comparer } from '../../test/fast/compare.js'
import { scaled } from '@yref/testing/runs'

const compare = comparer()

function expectSame(text: string, isAccepted: boolean): void {
  const comparison = compare(text)
  expect(comparison.fast).toEqual(comparison.plain)
  expect(comparison.isAccepted).toBe(isAccepted)
}

// Results cannot tell the readers apart, but `yaml` is loaded only when it has to read.
test.each([
  ['{}', false],
  ['{ reader: fastReader }', false],
  ["{ reader: 'yaml' }", true],
])('with %s, whether `yaml` reads is %s', (options, isLoaded) => {
  const program = `const { createLoader, fastReader } = require('@yref/core')
    const value = createLoader(${options}).loadSync({ text: 'ports: [80, 443]' })
    JSON.stringify([value, require.resolve('yaml') in require.cache])`
  const output = execFileSync(process.execPath, ['--print', program], { cwd: import.meta.dirname })
  expect(JSON.parse(String(output))).toEqual([{ ports: [80, 443] }, isLoaded])
})

test.each([
  ['a manifest stream', '---\nkind: Pod\nspec:\n  containers:\n  - name: a\n    env: []\n---\n'],
  ['a CI file', 'on:\n  push:\n\nsteps:\n  - if: ${{ a }}\n    run: |\n      # go\n      \tmake\n'],
  ['tags', 'a: !include a.yaml\nb: !If\n  - !Ref c\n  - !GetAtt [d, e]\nc: !!str 1\n'],
  ['anchors', 'a: &a\n  b: 1\nc:\n  <<: *a\nd: &d !t [*a]\n'],
  ['an API description', "/a/{id}:\n  '200':\n    $ref: '#/b'\n    text: >-\n      c\n\n      d\n"],
  ['wrapped scalars', 'a: b\n  c\nd: "e\\\n  \\ f"\n'],
  ['wrapped brackets', 'a:\n  [\n    b, # one\n#   c,\n    d,\n  ]\n'],
  ['JSON with tabs', JSON.stringify({ a: [1, { b: null }, []], c: 'é\n' }, null, '\t')],
  ['JSON on one line', JSON.stringify({ ['k'.repeat(2000)]: [{ a: true }], b: -1 })],
  ['long comments', `a:\n${'# note\n'.repeat(500)}b:\t1 # note\n#c: 2\n`],
  ['text that is not ASCII', 'café: 日本語 😀\n'],
  ['Windows line breaks', '\ufeffa: |\r\n  b\r\nc: d'],
  ['directives', '%YAML 1.1\n%TAG !e! tag:example.com,2000:\n---\n- !e!a yes\n- yes\n...\n'],
  ['keys that differ only in the middle', 'cat: 1\ncot: { cat: 2, cut: 3 }\n'],
  ['comments alone', '# nothing\n'],
])('accepts %s', (_, text) => expectSame(text, true))

test.each([
  ['what js-yaml refuses', 'a: [\n  b\n]\n'],
  ['a character that is not printable', 'a: b\u007f\n'],
  ['an indented "---"', ' ---\n'],
  ['a directive that is not ASCII', '%A é\n---\n'],
  ['a tab as indentation', '\ta\n'],
  ['a tab on an empty line of a scalar', '- a\n\t\n  b\n'],
  ['a tab on a line after a left-out node', 'a:\n\t\nb:\n'],
  ['a tab on the line after a block scalar', 'a: |\n  b\n\t\nc:\n'],
  ['a tab before a tag', '-\t!t a\n'],
  ['a document marker after a tab', '{\n\t---\n}\n'],
  ['an entry out of line', 'a:\n- "b" c: d\n'],
  ['a collection on the line of its key', ': - a\n'],
  ['a left-out key in a nested mapping', 'a:\n  !t : b\n'],
  ['a left-out key after a "?" key', '?\n:\n:\n'],
  ['a key in brackets after another key', 'a: b\n\n[c]: d\n'],
  ['a very long key', `${'k'.repeat(1025)}: a\n`],
  ['a key far from a left-out value before it', `a:\n  d:${'\n'.repeat(1025)}b: c\n`],
  ["a key's tag and anchor split up", 'a:\n  &b !t c: d\n'],
  ['no space after an anchor', '&a[b]\n'],
  ['a tag with no name', '!! a\n'],
  ['an empty verbatim tag', '!<> a\n'],
  ['a tag with an escape that is not UTF-8', '!a%ff b\n'],
  ['a line break between a tag and a comma', '[!t\n, a]\n'],
  ['too little indentation after a tag', 'a:\n  b: [!t\nc]\n'],
  ['a "?" with no pair after it', '[?\n, a]\n'],
  ['no space after ":"', '{*a :b}\n'],
  ['a comment in column 0 after a value in brackets', '{a: b\n# note\n}\n'],
  ['an empty line after an escaped line break', '"a\\\n\n b"\n'],
  ['an escape past the end of Unicode', '"\\U00110000"\n'],
  ['a top-level block scalar that states its indentation', '|1\n a\n'],
  ['a top-level block scalar that is empty', '\n |\n# text\n'],
  ['spaces that end a block scalar that states its indentation', 'a: |1\n  b\n  \n'],
])('declines %s', (_, text) => expectSame(text, false))

describe('valid text that `yaml` would misread on its own', () => {
  test.each([
    ['-\n#note\n  a\n- b\n', ['a', 'b']],
    ['a:\n\n# note\n  b\nc: d\n', { a: 'b', c: 'd' }],
    ['"a\\\n\n  b\\\\\n\n  c"\n', 'a\nb\\\nc'],
  ])('%j', (text, value) => {
    expect(createLoader({ reader: 'yaml' }).loadSync({ text })).toEqual(value)
    expect(createLoader().loadSync({ text })).toEqual(value)
  })
})

describe('nesting', () => {
  const { depth } = createLoader().limits
  const stairs = (count: number, line: string): string =>
    Array.from({ length: count }, (_, level) => `${' '.repeat(level)}${line}\n`).join('')

  // A parser that read each level twice would never finish these.
  describe.each([
    ['lists', (count: number) => `${'- '.repeat(count)}a\n`],
    ['mappings with tags and anchors', (count: number) => stairs(count, '&a k: !t')],
    ['brackets', (count: number) => `${'['.repeat(count)}a${']'.repeat(count)}\n`],
    ['tags', (count: number) => `a:\n  ${'!t ['.repeat(count - 1)}${']'.repeat(count - 1)}\n`],
  ])('of %s', (_, nest) => {
    test('is accepted up to the limit', () => expectSame(nest(depth), true))
    test('is declined just past it', () => expectSame(nest(depth + 1), false))
  })

  test.each([
    ['unclosed tags', `a:\n  ${'!t ['.repeat(100_000)}`],
    ['keys in keys', `${'['.repeat(100_000)}a${']: x'.repeat(100_000)}`],
    ['anchored lists', '- &a '.repeat(scaled(100_000))],
    ['explicit keys', '? '.repeat(100_000)],
  ])('without end is declined: %s', (_, text) => expectSame(text, false))
})
