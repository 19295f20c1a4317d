import { expect, test } from 'vitest'
import { defineTag, OMIT, toValue, YrefError } from '@yref/core'
import { at, errorOf, loaderOf } from '@yref/testing/files'

const later = defineTag({
  name: '!later',
  scalar: (node, ctx) => ctx.tagged('!later', node),
  finish: ({ content }) => `finished ${content.text}`,
})

function load(...hooks) {
  const plugins = hooks.map((document, index) => ({ name: `p${index}`, document }))
  const files = { 'app.yaml': 'a\n---\n!later b', 'more.yaml': '[!later c]' }
  return loaderOf(files, { plugins: [{ name: 'later', tags: [later] }, ...plugins] }).loadAllSync(
    'app.yaml',
  )
}

function* readMore(_, ctx) {
  const more = yield* ctx.resolve((yield* ctx.open('more.yaml')).documents[0].root)
  return toValue(more)
}

// prettier-ignore
test.each([
  ['leaves a document', [() => undefined], ['a', 'finished b']],
  ['replaces it', [({ text }) => (text === 'a' ? null : text.length)], [null, 10]],
  ['drops it, and no later hook sees it', [({ text }) => (text === 'a' ? OMIT : undefined), (node) => [node]], [['finished b']]],
  ['gets finished nodes from ctx.resolve', [readMore], [['finished c'], ['finished c']]],
])('a document hook %s', (_, hooks, expected) => {
  expect(load(...hooks)).toEqual(expected)
})

test("a hook's fault stands at the start of the entry", () => {
  const error = errorOf(() =>
    load(() => {
      throw new YrefError('bad-argument', 'no')
    }),
  )
  expect([error.code, at(error)]).toEqual(['bad-argument', 'app.yaml:1:1'])
})
