import { createLoader, defineTag, endOf, memoryFs } from '@yref/core'
import { include } from '@yref/include'
import { io } from '@yref/io'
import { reference } from '@yref/reference'
import { xref } from '@yref/xref'
import { expect, test } from 'vitest'
import { errorOf, loaderOf } from '@yref/testing/files'

const stranger = defineTag({
  name: '!both',
  *mapping(node, ctx) {
    const { exact, stem } = node.args(['exact', 'stem'])
    return [yield* ctx.readText(exact.text), yield* ctx.readText(`${stem.text}.yaml`)]
  },
})

/** Each use as: what asked, its kind, the text of its argument, and what it found. */
function usesIn(text, files = { 'db.yaml': 'a: &db 1', 'd/x.yaml': '2' }) {
  const plugins = [reference(), xref(), io(), include(), { name: 'own', tags: [stranger] }]
  const loader = createLoader({ plugins, fs: memoryFs({ 'app.yaml': text, ...files }) })
  return loader
    .checkSync('app.yaml')
    .uses.filter(({ kind }) => kind !== 'value')
    .map(({ by, kind, argument: at, paths, anchor }) => {
      const written = at ? `${at.offset}:${at.source.text.slice(at.offset, at.end)}` : 'computed'
      const found = paths?.join() ?? `${anchor?.source.path}@${anchor?.offset}`
      return `${by.tag ?? by.kind} ${kind} ${written} ${found}`.trim()
    })
}

test.each([
  ['!reference "db.yaml"', ['!reference file 12:db.yaml /db.yaml']],
  ['!reference "d\\x62.yaml"', ['!reference file 11:"d\\x62.yaml" /db.yaml']],
  ['!reference gone.yaml', ['!reference file 11:gone.yaml']],
  [
    '!xref "db.yaml#db"',
    ['!xref probe 7:db.yaml#db', '!xref file 7:db.yaml /db.yaml', '!xref anchor 15:db /db.yaml@3'],
  ],
  [
    '!reference-all d/*.yaml',
    ['!reference-all glob 15:d/*.yaml /d/x.yaml', '!reference-all file computed /d/x.yaml'],
  ],
  [
    '#!import db.yaml as db\n#!export db.db\n*db.db',
    [
      'comment file 9:db.yaml /db.yaml',
      'comment anchor 35:db /db.yaml@3',
      'alias anchor 42:db /db.yaml@3',
    ],
  ],
  [
    '[&p db.yaml, !reference {path: *p}]',
    ['alias anchor 32:p /app.yaml@1', '!reference file 4:db.yaml /db.yaml'],
  ],
  [
    '!both {exact: db.yaml, stem: d/x}',
    ['!both file 14:db.yaml /db.yaml', '!both file computed /d/x.yaml'],
  ],
])('the uses of %j', (text, expected) => {
  expect(usesIn(text)).toEqual(expected)
})

test('a path and an anchor with one name are told apart', () => {
  expect(usesIn('!reference {anchor: db, path: db}', { db: '&db 1' })).toEqual([
    '!reference file 30:db /db',
    '!reference anchor 20:db /db@0',
  ])
})

test('the value of a tag is a use, even where another part fails', () => {
  const { uses } = loaderOf({ 'a.yaml': '[!file b.yaml, *gone]', 'b.yaml': '7' }).checkSync(
    'a.yaml',
  )
  expect(uses.at(-1)).toMatchObject({ kind: 'value', by: { offset: 1 }, node: { value: 7 } })
})

test.each([
  'word',
  'two\n    lines',
  '"a \\" b"',
  "'it''s'",
  '|-  # c\n    x\n\n    # y',
  '>',
  '!!str 1',
  '!t',
  '!t {a: [1, ], b: , # c\n   }',
  '[a: b, [], "]"]',
  '- a\n  - b: *c',
  '{a: 1}: [2]',
  '[&name ]',
])('the end of %j', (written) => {
  const text = `k:\n  ${written} \n# end\nnext: 1`.replace(/(# y) /, '$1')
  let value
  const file = ({ documents }) => void (value = documents[0].root.entries[0].value)
  createLoader({ plugins: [{ name: 'look', file }] }).checkSync({ text })
  expect(text.slice(value.offset, endOf(value))).toBe(written)
})

test.each([
  ['a: !file "no such.yaml" # c', 1, 24],
  ['<<: [\n  [1,\n   2]]', 3, 6],
  ['a: 1\n"a": 2', 2, 4],
  ['a: @word b', 1, 9],
])('the fault in %j ends at %i:%i', (text, line, column) => {
  const { end } = errorOf(() => loaderOf({ 'a.yaml': text }).loadSync('a.yaml')).toJSON()
  expect(end).toEqual({ line, column })
})
