import { expect, test } from 'vitest'
import { defineTag, toValue } from '@yref/core'
import { at, loaderOf } from '@yref/testing/files'

const plugin = {
  name: 'some',
  tags: [
    ...['!use', '!merge', '!include', '!reference'].map((name) =>
      defineTag({ name, scalar: ({ text }) => text }),
    ),
    defineTag({
      name: '!path',
      scalar: () => 1,
      kept: (node, ctx) => ctx.warn('kept-path', 'kept', { at: node.content }),
    }),
  ],
  advice: { unknown: { '!env': 'add overlay()' }, kept: { '!env': 'add overlay()' } },
}

function check(text, options) {
  const loader = loaderOf({ 'app.yaml': text }, { plugins: [plugin], ...options })
  const { documents, errors, warnings } = loader.checkSync('app.yaml')
  return { value: documents && toValue(documents[0]), faults: [...errors, ...warnings] }
}

const KEEP = { unknownTags: 'keep' }
const DROP = { unknownTags: 'drop' }
const DROP_TO_TEXT = { ...DROP, quirks: { droppedTagIsText: true } }

// prettier-ignore
test.each([
  ['!x [*a]', {}, undefined, ['unknown-tag app.yaml:1:1', 'anchor-not-found app.yaml:1:5']],
  ['!x 010', {}, undefined, ['unknown-tag app.yaml:1:1']],
  ['!use [a]', {}, undefined, ['bad-argument app.yaml:1:1']],
  ['!use [a]', DROP, undefined, ['bad-argument app.yaml:1:1']],
  ['!!int [a]', KEEP, undefined, ['bad-scalar app.yaml:1:1']],
  ['!!int a', DROP, undefined, ['bad-scalar app.yaml:1:1']],
  ['!x 1', DROP, 1, ['unknown-tag app.yaml:1:1']],
  ['!x 1', DROP_TO_TEXT, '1', ['unknown-tag app.yaml:1:1']],
  ['!x [1]', DROP_TO_TEXT, [1], ['unknown-tag app.yaml:1:1']],
  ['!x 010', KEEP, { '!x': '010' }, []],
  ['!use 010', {}, '010', []],
  ['!use [!use a]', KEEP, { '!use': ['a'] }, []],
  ['!path [a]', KEEP, { '!path': ['a'] }, ['kept-path app.yaml:1:7']],
  ['!path a', { keepTags: ['!path'] }, { '!path': 'a' }, ['kept-path app.yaml:1:7']],
])('%s with %j gives %j and %j', (text, options, expected, codes) => {
  const { value, faults } = check(text, options)
  expect([value, faults.map((each) => `${each.code} ${at(each)}`)]).toEqual([expected, codes])
})

test.each([
  ['!sue', '!use'],
  ['!merg', '!merge'],
  ['!inclde', '!include'],
  ['!inclue_', '!include'],
  ['!refrnce', '!reference'],
])('%s, which is kept, is close enough to %s for a warning', (tag, meant) => {
  const { faults } = check(`${tag} a`, KEEP)
  expect(faults.map((each) => [each.code, at(each), each.suggestion.text])).toEqual([
    ['unknown-tag', 'app.yaml:1:1', meant],
  ])
})

test.each(['!us', '!user', '!marg', '!rfrnce_', '!referexyz', '!other'])(
  '%s is kept with no warning',
  (tag) => {
    expect(check(`${tag} a`, KEEP)).toEqual({ value: { [tag]: 'a' }, faults: [] })
  },
)

test.each([
  ['!user', '!use'],
  ['!other', undefined],
  // It is ESPHome's, however close to `!merge`.
  ['!force', undefined],
])('for the unknown tag %s, the suggestion is %s', (tag, meant) => {
  for (const options of [{}, DROP])
    expect(check(`${tag} a`, options).faults[0].suggestion?.text).toBe(meant)
})

test.each([{}, KEEP, DROP])("with %j, a plugin's advice on a tag is the help", (options) => {
  const [{ code, help }] = check('!env a', options).faults
  expect([code, help]).toEqual(['unknown-tag', expect.stringContaining('add overlay()')])
})

test.each([
  ['!Ref a', 'cloudformation'],
  ['!reference [a]', 'gitlab'],
  ['!other a', '!other'],
])('the help for %s offers to keep %s', (text, value) => {
  expect(check(text, {}).faults[0].options).toContainEqual({ name: 'keepTags', value })
})
