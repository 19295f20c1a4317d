import { expect, test } from 'vitest'
import { defineTag, OMIT, toValue, YrefError } from '@yref/core'
import { at, errorOf, loaderOf } from '@yref/testing/files'

const later = defineTag({
  name: '!later',
  scalar: (node, ctx) => ctx.tagged('!later', node),
  finish: ({ content }) => `finished ${content.text}`,
})
const gone = defineTag({ name: '!gone', scalar: () => OMIT })

function load(...hooks) {
  const plugins = hooks.map((document, index) => ({ name: `p${index}`, document }))
  const files = { 'app.yaml': 'a\n---\n!later b', 'more.yaml': '[!later c]', 'gone.yaml': '!gone' }
  return loaderOf(files, {
    plugins: [{ name: 'later', tags: [later, gone] }, ...plugins],
  }).loadAllSync('app.yaml')
}

const reading = (path) =>
  function* (_, ctx) {
    const node = yield* ctx.resolve((yield* ctx.open(path)).documents[0].root)
    return node === OMIT ? 'nothing' : toValue(node)
  }

// prettier-ignore
test.each([
  ['leaves a document', [() => undefined], ['a', 'finished b']],
  ['replaces it', [({ text }) => (text === 'a' ? null : text.length)], [null, 10]],
  ['drops it, and no later hook sees it', [({ text }) => (text === 'a' ? OMIT : undefined), (node) => [node]], [['finished b']]],
  ['gets finished nodes from ctx.resolve', [reading('more.yaml')], [['finished c'], ['finished c']]],
  ['gets OMIT from it for a dropped node', [reading('gone.yaml')], ['nothing', 'nothing']],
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
