import { describe, expect, test } from 'vitest'
import { at, encodings, errorOf, loaderOf } from '@yref/testing/files'

const TEXT = 'name: Zoë 😀\nnote: |\n  one\n  two\n'
const VALUE = { name: 'Zoë 😀', note: 'one\ntwo\n' }

describe.each([
  ...encodings(TEXT),
  ['CRLF', TEXT.replaceAll('\n', '\r\n')],
  ['lone CR', TEXT.replaceAll('\n', '\r')],
  ['no final newline', TEXT.trimEnd()],
  ['two files with a BOM, joined', '\ufeffname: Zoë 😀\n\ufeffnote: |\n  one\n  two\n'],
  ['JSON indented with tabs', JSON.stringify(VALUE, null, '\t')],
])('%s', (_name, content) => {
  const loader = loaderOf({ 'a.yaml': content, 'b.yaml': '!file a.yaml' })
  test('as the entry', () => expect(loader.loadSync('a.yaml')).toEqual(VALUE))
  test('as a referenced file', () => expect(loader.loadSync('b.yaml')).toEqual(VALUE))
  test('as given text', () => expect(loader.loadSync({ text: content })).toEqual(VALUE))
})

test.each(encodings('名前: 値\n'))('%s may start with a key that is not ASCII', (_name, text) => {
  expect(loaderOf({}).loadSync({ text })).toEqual({ 名前: '値' })
})

test.each(['', '\n', '# nothing\n', '\ufeff', '...\n'])('%j has no document', (text) => {
  const loader = loaderOf({ 'a.yaml': text })
  expect([loader.loadSync('a.yaml'), loader.loadAllSync('a.yaml')]).toEqual([null, []])
})

test('a BOM may stand before a directive', () => {
  expect(loaderOf({ 'a.yaml': '\ufeff%YAML 1.1\n---\nyes\n' }).loadSync('a.yaml')).toBe(true)
})

test.each([
  ['Latin-1', Buffer.from('a: 1\r\nb: caf\xe9 noir\n', 'latin1'), 'UTF-8'],
  ['a cut-off character', Buffer.from('a: 1\nb: café').subarray(0, -1), 'UTF-8'],
  ['half a surrogate pair', Buffer.from('a: 1\nb: caf\ud800x', 'utf16le'), 'UTF-16LE'],
  [
    'a number beyond Unicode',
    Buffer.concat([encodings('a: 1\nb: caf')[3][1], Buffer.from([0, 0, 0x11, 0])]),
    'UTF-32',
  ],
])('%s is refused at its line', (_name, bytes, encoding) => {
  const error = errorOf(() => loaderOf({ 'a.yaml': bytes }).loadSync('a.yaml'))
  expect([error.code, at(error), error.message]).toEqual([
    'bad-encoding',
    'a.yaml:2:7',
    `the bytes here are not valid ${encoding}`,
  ])
})

test('lines are counted alike whatever breaks them', () => {
  for (const eol of ['\n', '\r\n', '\r']) {
    expect(at(errorOf(() => loaderOf({}).loadSync({ text: `a: 1${eol}${eol}b: *x${eol}` })))).toBe(
      '<text>:3:4',
    )
  }
})

test('without implyFinalNewline, a last block scalar ends as the file does', () => {
  const load = (text) => loaderOf({}, { implyFinalNewline: false }).loadSync({ text })
  expect(
    ['a: |\n  x', 'a: >\n  x\n  y', 'a: |\n  x\n', 'a: |\n  x\n  ', 'a: |\n  x\n# x'].map(load),
  ).toEqual([{ a: 'x' }, { a: 'x y' }, { a: 'x\n' }, { a: 'x\n' }, { a: 'x\n' }])
})
