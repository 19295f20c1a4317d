import { describe, expect, test } from 'vitest'
import { toYaml } from '@yref/core'
import { overlay } from '@yref/overlay'
import { mixedLoader, READERS } from '@yref/testing/dialects'
import { secrets } from '../../test/layout-trees.js'

type Case = [name: string, app: string, others: object, expected: string, options?: object]

// prettier-ignore
const CASES: Case[] = [
  ['an included file opens above its content, once for each use',
    'a: !include p.yaml # first\nb: !include p.yaml\n', { 'p.yaml': '# Opening\n\nx: 0027\n# Closing\n' },
    'a: # first\n  # Opening\n\n  x: 0027\n  # Closing\nb:\n  # Opening\n\n  x: 0027\n  # Closing\n'],
  ['as an item, it opens above the dash',
    '- !include p.yaml\n- !include s.yaml\n', { 'p.yaml': '# P\n---\nx: 1\ny: 2\n', 's.yaml': '# S\nword # why\n' },
    '# P\n- x: 1\n  y: 2\n# S\n- word # why\n'],
  ['a merged file keeps its opening, though its first key loses',
    '!merge\n# Weak\n- !reference p.yaml\n# Strong\n- a: 3\n  c: 4\n', { 'p.yaml': '# Opening\n\na: 1\nb: 2\n' },
    '# Weak\n# Opening\n\n# Strong\na: 3\nb: 2\nc: 4\n'],
  ['a file that is merged at depth keeps its opening',
    '!deep-merge [{db: !include p.yaml }, !reference q.yaml ]\n', { 'p.yaml': '# Db\n\na: 1\n', 'q.yaml': 'db:\n  b: 2\n' },
    'db:\n  # Db\n\n  a: 1\n  b: 2\n'],
  ['a list that is spliced twice opens twice',
    '!flatten [!reference p.yaml, !reference p.yaml ]\n', { 'p.yaml': '# P\n\n- 1\n' },
    '# P\n\n- 1\n# P\n\n- 1\n'],
  ['the comment above << stays where it was',
    'a: &a\n  x: 1\nb:\n  w: 0\n\n  # The defaults\n  <<: *a\n  z: 2\n', {},
    'a:\n  x: 1\nb:\n  w: 0\n\n  # The defaults\n  x: 1\n  z: 2\n'],
  ['a winner has its own comments, or else the one above the loser',
    '<<: !include p.yaml\n# Own\na: 3\nb: 4\n', { 'p.yaml': '# A\na: 1 # old\n\n# B\nb: 2 # old\n' },
    '# Own\na: 3\n\n# B\nb: 4\n'],
  ["a new key lands above the next section's comment",
    '!deep-merge\n- !reference p.yaml\n- a:\n    y: 2\n', { 'p.yaml': 'a:\n  x: 1\n\n# Section b\nb: 1\n' },
    'a:\n  x: 1\n  y: 2\n\n# Section b\nb: 1\n'],
  ['a comment after |5 stays a comment',
    'a:\n  b: !include p.yaml # why\n     # under\n  c: 1\n', { 'p.yaml': 'k: |5 # five\n      one\n     two\n# end\n' },
    'a:\n  b: # why\n    k: |5 # five\n          one\n         two\n    # end\n     # under\n  c: 1\n'],
  ['no comment or blank line falls into a block scalar',
    'a: !include p.yaml # why\n    # under\n\nb: !include p.yaml\n\nc: 1\n', { 'p.yaml': '|+\n text\n' },
    'a: |+ # why\n  text\n# under\n\nb: |+\n  text\nc: 1\n'],
  ['a block scalar at the end of a file gains no line break',
    'a: !include p.yaml\nb: 1\n', { 'p.yaml': 'k: |\n  text' }, 'a:\n  k: |-\n    text\nb: 1\n', { implyFinalNewline: false }],
  ['nor does it lose one, to a reader that implies none', 'k: |\n  text', {}, 'k: |\n  text\n'],
  ['brackets stay around what fits in them',
    'a: &a x, y\nb: [ *a,   !include p.yaml ] # list\n', { 'p.yaml': 'k: v\n' },
    'a: x, y\nb: [ "x, y",   {k: v} ] # list\n'],
  ['an anchor on nothing leaves null', 'a: { b: &name } # why\n', {}, 'a: { b: null } # why\n'],
  ['a colon that strayed from its key comes back', 'b: 1\na\n  : 2\n', {}, 'a: 2\nb: 1\n', { sortKeys: true }],
  ['indented dashes are no marker', 'a: !include p.yaml\n', { 'p.yaml': ' --- x\ny\n' }, 'a: "--- x y"\n'],
  ['a pair without a key does not join the ? above it', ': 1\n? a\n', {}, '? a\nnull: 1\n', { sortKeys: true }],
  ['brackets give way to a block scalar and to a comment',
    'a: [1, !include p.yaml ]\nb: {c: !include q.yaml }\n', { 'p.yaml': '|\n  text\n', 'q.yaml': 'k: v # why\n' },
    'a:\n  - 1\n  - |\n    text\nb:\n  c:\n    k: v # why\n'],
  ['directives go, and other comments with #! stay',
    '#!/usr/bin/env tool\n#!import p.yaml as p\n#!export p.x\n#!important note\na: *p.x\n', { 'p.yaml': '# Library\nx: &x [1]\n' },
    '#!/usr/bin/env tool\n#!important note\na: [1]\n'],
  ['a comment does not become a directive at the margin',
    '!reference {path: p.yaml, anchor: x}\n', { 'p.yaml': 'k: &x\n  a: 1\n  #!import no as no\n  b: 2\n' },
    'a: 1\n #!import no as no\nb: 2\n'],
  ["only the entry's language server line stays",
    '# yaml-language-server: $schema=a\na: !include p.yaml\n', { 'p.yaml': '# yaml-language-server: $schema=p\n\n# P\nx: 1\n' },
    '# yaml-language-server: $schema=a\na:\n  # P\n  x: 1\n'],
  ['the comments of ignored nodes and of secret files go',
    '# Hidden\nx: !ignore\n  a: 1 # in\n# Shown\npw: !secret pw # mine\n', { 'secrets.yaml': '# was hunter2\npw: s3 # old\n' },
    '# Shown\npw: s3 # mine\n'],
  ['comments follow their sorted keys',
    '# Opening\n\n# B\nb: {z: 1, y: 2} # b\n# A\na: 1\n', {},
    '# Opening\n\n# A\na: 1\n# B\nb: {y: 2, z: 1} # b\n', { sortKeys: true }],
  ['comments follow their split items',
    '# Opening\n\n# One\n- a: 1 # a\n- ~\n\n# Two\n- !include p.yaml\n', { 'p.yaml': '# P\n\nb: [2]\n' },
    '# Opening\n\n# One\na: 1 # a\n---\n# Two\n# P\n\nb: [2]\n', { split: true }],
  ['an indent places what is included, and leaves its inside alone',
    'a:\n  b: !include p.yaml\n', { 'p.yaml': 'c:\n  d: 1\n' }, 'a:\n  b:\n      c:\n        d: 1\n', { indent: 4 }],
  ['a scalar is spelled anew where its version is left behind',
    'a: !include p.yaml\n', { 'p.yaml': '%YAML 1.1\n---\nb: yes # why\nc: [010, x]\n' }, 'a:\n  b: true # why\n  c: [8, x]\n'],
  ['what YAML 1.1 takes for a line break cannot end a comment',
    'a: 1 # x\u2028b: 2\n', {}, 'a: 1 # x b: 2\n'],
  ['line ends become LF', '\ufeffa: 1 # x\r\n\r\nb: 2\r\n', {}, 'a: 1 # x\n\nb: 2\n'],
  ['a file of comments alone stays', '# Nothing yet\n', {}, '# Nothing yet\n'],
  ['lenient input comes out valid',
    'a: [1,\n2]\nb: "x"# why\nc: 1\n', {}, 'a: [1,\n  2]\nb: "x" # why\nc: 1\n', { lenient: true }],
]

describe.each(READERS)('with %s', (_name, reader) => {
  test.each(CASES)(
    '%s',
    (_case, app, others, expected, { lenient, implyFinalNewline, ...options } = {}) => {
      const loader = mixedLoader(
        { 'app.yaml': app, ...others },
        { reader, lenient, implyFinalNewline, plugins: [overlay(), secrets] },
      )
      const { documents } = loader.resolveSync('app.yaml')
      expect(toYaml(documents, { keepLayout: true, ...options })).toBe(expected)
    },
  )
})

test.each([
  ['a\n\nb: 1\r\n', '# a\n#\n# b: 1\n'],
  ['a\rb: 1\u2028c: 2\x85d: 3\0', '# a\n# b: 1\n# c: 2\n# d: 3\n'],
  ['# ready\n#!import x as y', '# ready\n# #!import x as y\n'],
])('the header %j is a comment', (header, expected) => {
  const { documents } = mixedLoader({}).resolveSync({ text: 'k: v' })
  expect(toYaml(documents, { header })).toBe(`${expected}k: v\n`)
})
