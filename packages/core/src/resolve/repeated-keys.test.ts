import { expect, test } from 'vitest'
import { at, errorOf, loaderOf } from '@yref/testing/files'

const MERGES = 'a: &a {}\nb: &b {}\nc:\n  <<: [*a, {x: 1}]\n  own: 1\n  <<: *b'

test.each([
  [{}, 'error'],
  [{ lenient: true }, 'warning'],
  [{ duplicateKeys: 'last' }, 'warning'],
])('with %j, a repeated key or << is an %s', (options, severity) => {
  const { errors, warnings } = loaderOf({ 'app.yaml': `${MERGES}\nb: 2` }, options).checkSync(
    'app.yaml',
  )
  expect([...errors, ...warnings].map((each) => [each.severity, each.code, at(each)])).toEqual([
    [severity, 'duplicate-key', 'app.yaml:6:3'],
    [severity, 'duplicate-key', 'app.yaml:7:1'],
  ])
})

test('a lenient load that refuses repeated keys still takes a repeated <<', () => {
  const loader = loaderOf(
    { 'app.yaml': `${MERGES}\nb: 2` },
    { lenient: true, duplicateKeys: 'error' },
  )
  const { errors, warnings } = loader.checkSync('app.yaml')
  expect([errors.map(at), warnings.map(at)]).toEqual([['app.yaml:7:1'], ['app.yaml:6:3']])
})

const MANY_KEYS = Array.from({ length: 200 }, (_, index) => `\n  k${index}: 1`).join('')

// prettier-ignore
test.each([
  ['<<: [*b, *a, {…}]', {}, MERGES],
  ['<<: [*a, {…}, *b]', { firstMergeWins: true }, MERGES],
  ['<<: [LAST, FIRST]', {}, MERGES + MANY_KEYS],
  ['<<: [FIRST, LAST]', { firstMergeWins: true }, MERGES + MANY_KEYS],
])('the help offers %s, which has the same result, with the quirks %j', (list, quirks, text) => {
  expect(errorOf(() => loaderOf({}, { quirks }).loadSync({ text })).help).toContain(list)
})

test.each([false, true])(
  'a repeated key is named, unless it is a secret (lenient: %s)',
  (lenient) => {
    const files = {
      'key.yaml': 'hunter2',
      'app.yaml': '!file key.yaml: 1\n!file key.yaml: 2\nport: 1\nport: 2',
    }
    const plugins = [{ name: 'secrets', secretFiles: ['key.yaml'] }]
    const { errors, warnings } = loaderOf(files, { plugins, lenient }).checkSync('app.yaml')
    const [hidden, named] = lenient ? warnings : errors
    expect([hidden.code, at(hidden)]).toEqual(['duplicate-key', 'app.yaml:2:1'])
    expect(hidden.message).not.toContain('hunter2')
    expect(named.message).toContain('"port"')
  },
)
