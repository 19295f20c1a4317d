import { expect, test } from 'vitest'
import { YrefError } from '@yref/core'
import { at, errorOf, loaderOf } from '@yref/testing/files'

const fail = (code, help?) => () => {
  throw new YrefError(code, 'no', { help })
}

/** Loads `*name` with one plugin for each way to answer. */
function load(...answers) {
  const plugins = answers.map((alias, index) => ({ name: `p${index}`, alias }))
  return loaderOf({ 'app.yaml': '*name' }, { plugins }).loadSync('app.yaml')
}

test('the first plugin that answers for an alias gives its value', () => {
  expect(
    load(
      () => undefined,
      fail('anchor-not-found'),
      () => null,
      () => 'late',
    ),
  ).toBe(null)
})

test('if none answers, the first reason is shown', () => {
  const error = errorOf(() =>
    load(fail('anchor-not-found', 'one'), fail('anchor-not-found', 'two')),
  )
  expect([error.code, at(error), error.help]).toEqual(['anchor-not-found', 'app.yaml:1:1', 'one'])
})

test('any other fault of a plugin is not passed over', () => {
  expect(errorOf(() => load(fail('bad-argument'), () => 'late')).code).toBe('bad-argument')
})

test('nor is an anchor that is missing in what the plugin resolves', () => {
  const files = { 'app.yaml': '*lib', 'lib.yaml': 'a: *gone' }
  function* alias(name, ctx) {
    if (name === 'lib') return yield* ctx.resolve((yield* ctx.open('lib.yaml')).documents[0].root)
  }
  const late = { name: 'late', alias: (name) => (name === 'lib' ? 'late' : undefined) }
  const loader = loaderOf(files, { plugins: [{ name: 'lib', alias }, late] })
  const error = errorOf(() => loader.loadSync('app.yaml'))
  expect([error.code, at(error)]).toEqual(['anchor-not-found', 'lib.yaml:1:4'])
})

test.each([
  ['a: *db\nb: &db 1', /later, on line 2/, undefined],
  ['a: &db 1\n---\nb: *db', /line 1, in another document/, undefined],
  ['a: &base 1\nb: *bsae', /base/, 'base'],
  ['a: *.yaml', /quote/, undefined],
])('the fault in %j says where the anchor is, if anywhere', (text, help, suggestion) => {
  const error = errorOf(() => loaderOf({}).loadAllSync({ text }))
  expect([error.code, error.suggestion?.text]).toEqual(['anchor-not-found', suggestion])
  expect(error.help).toMatch(help)
})
