import path from 'node:path'
import { expect, test } from 'vitest'
import { createLoader, formatDiagnostic, memoryFs } from '@yref/core'
import { errorOf, loaderOf } from '@yref/testing/files'

const drawn = (files, options?) =>
  formatDiagnostic(
    errorOf(() =>
      loaderOf({}, { fs: memoryFs(files, { cwd: process.cwd(), paths: path }) }).loadSync(
        'app.yaml',
      ),
    ),
    options,
  )
const BROKEN = {
  'app.yaml': 'api: !file api.yaml',
  'api.yaml': 'database: !file db/postgress.yaml',
  'db/postgres.yaml': '',
}

test('an error shows its line, its chain and its help', () => {
  expect(drawn(BROKEN).split('\n')).toEqual([
    'error[file-not-found]: cannot find "db/postgress.yaml"',
    '  api.yaml:1:11',
    '  1 | database: !file db/postgress.yaml',
    '    |           ^^^^^',
    '  reached from app.yaml:1:6 (!file "api.yaml")',
    '  help: did you mean "db/postgres.yaml"?',
  ])
})

test('colour adds nothing but colour', () => {
  const coloured = drawn(BROKEN, { color: true })
  expect(coloured).toContain('\x1b[')
  expect(
    coloured
      .split('\x1b')
      .map((part) => part.replace(/^\[[\d;]+m/, ''))
      .join(''),
  ).toBe(drawn(BROKEN))
})

test('a cycle lists its loop', () => {
  expect(
    drawn({ 'app.yaml': '!file a.yaml', 'a.yaml': 'a: !file b.yaml', 'b.yaml': '- !file a.yaml' }),
  ).toContain('circular dependency detected: a.yaml:1:4 → b.yaml:1:3 → a.yaml:1:4')
})

test('the marks stand under wide characters and after tabs', () => {
  expect(drawn({ 'app.yaml': '名前:\t*x' })).toContain('  1 | 名前:\t*x\n    |      \t^^')
})

test('a very long line is shortened around the fault', () => {
  const [, , line, marks] = drawn({
    'app.yaml': `[${'a, '.repeat(5000)}*x, ${'b, '.repeat(5000)}]`,
  }).split('\n')
  expect(line.length).toBeLessThan(140)
  expect(line.slice(marks.indexOf('^'))).toMatch(/^\*x, b.*…$/)
})

test.each([
  { 'app.yaml': 'a: \x1b]0;title\x07' },
  { 'app.yaml': 'a: !file "\\e[2J\\r\\x9b\\u202e"' },
  { 'app.yaml': '["\x9b2J", *x]' },
  { 'app.yaml': 'a: !file "\\e[2J"', '\x1b[2J': '*x' },
  { 'app.yaml': '{"\\e": 1, "\\e": 2}' },
])('control characters never reach the terminal: %#', (files) => {
  expect(drawn(files)).not.toMatch(/(?!\n)\p{Cc}|\u202e/u)
})

test('an error is the same shape as JSON, and logs no file contents', () => {
  const error = errorOf(() => createLoader().loadSync({ text: '*x' }))
  expect(Object.keys(JSON.parse(JSON.stringify(error)))).toEqual([
    'severity',
    'code',
    'message',
    'location',
    'end',
    'excerpt',
    'chain',
    'help',
  ])
  expect(Object.keys(error)).not.toContain('at')
})
