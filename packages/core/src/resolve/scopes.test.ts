import { expect, test } from 'vitest'
import { defineTag, OMIT } from '@yref/core'
import { overlay } from '@yref/overlay'
import { mixedLoader } from '@yref/testing/dialects'
import { errorOf, loaderOf } from '@yref/testing/files'

class Room {
  constructor(public name: string) {}
}

/** `!in [NAME, NODE]` resolves NODE in a room, `!room` names the room, and `!count` counts its calls. */
function load(text, limits = {}) {
  let calls = 0
  const tags = [
    defineTag({
      name: '!in',
      raw: true,
      sequence: ({ items: [name, node] }, ctx) => ctx.resolve(node, { scope: new Room(name.text) }),
    }),
    defineTag({ name: '!room', scalar: (_, ctx) => ctx.scope(Room)?.name ?? 'none' }),
    defineTag({ name: '!count', scalar: () => ++calls }),
    defineTag({ name: '!visit', scalar: (_, ctx) => `${ctx.scope(Room).name}${++calls}` }),
    defineTag({
      name: '!indoors',
      raw: true,
      sequence: ({ items: [inside, outside] }, ctx) =>
        ctx.resolve(ctx.scope(Room) ? inside : outside),
    }),
    defineTag({
      name: '!not-in',
      scalar: ({ text }, ctx) => (ctx.scope(Room)?.name === text ? OMIT : 1),
    }),
  ]
  return loaderOf({}, { plugins: [{ name: 'rooms', tags }], limits }).loadSync({ text })
}

// prettier-ignore
test.each([
  ['[&r !room , !in [a, *r], !in [b, *r], *r]', ['none', 'a', 'b', 'none']],
  ['[!in [a, &r !room ], *r, !in [b, *r]]', ['a', 'none', 'b']],
  ['[&r !room , &s [*r], !in [a, [*s, !in [b, *s], *s]]]', ['none', ['none'], [['a'], ['b'], ['a']]]],
  ['[&r !room , !in [a, [*r, &s [*r]]], !in [b, *s]]', ['none', ['a', ['a']], ['b']]],
  ['[&m {k: !room }, !in [a, {<<: *m}]]', [{ k: 'none' }, { k: 'a' }]],
  ['[&n !not-in a, !in [a, [*n]], !in [b, [*n]]]', [1, [], [1]]],
])('an alias resolves its anchor in the scope of the alias: %s', (text, expected) => {
  expect(load(text)).toEqual(expected)
})

// prettier-ignore
test.each([
  ['that reads no scope is resolved once', '[!in [a, &c !count ], !in [b, *c], *c]', [1, 1, 1]],
  ['that reads no scope can be used twice in one', '!in [a, [&c !count , *c]]', [1, 1]],
  ['that sets the scope it reads is resolved once', '[&c [!in [a, !room ], !count ], !in [b, *c]]', [['a', 1], ['a', 1]]],
  ['that reads a scope is resolved once in it', '!in [a, [&c !visit , *c, !in [b, *c], *c]]', ['a1', 'a1', 'b2', 'a1']],
  ['that reads no scope is resolved once beside one that does', '[&l [!room , [!count ]], !in [a, *l]]', [['none', [1]], ['a', [1]]]],
  ['may need itself in a scope, where it has another value', '&n !indoors [end, [!in [a, *n]]]', ['end']],
])('a node %s', (_, text, expected) => {
  expect(load(text)).toEqual(expected)
})

test('a node that needs itself in one scope is a cycle', () => {
  expect(errorOf(() => load('!in [a, &l [*l]]')).code).toBe('cycle')
})

test('resolving a node again in a scope counts as work', () => {
  const inRooms = (count) => `[&r !room , ${Array(count).fill('!in [a, *r]')}]`
  expect(load(inRooms(2), { nodes: 20 })).toEqual(['none', 'a', 'a'])
  expect(errorOf(() => load(inRooms(4), { nodes: 20 })).code).toBe('limit-exceeded')
})

test('an alias reads the variables of the !each or the !use around it', () => {
  const files = {
    'app.yaml': [
      'own: &name !format "${name}"',
      'loop: !each {for: {name: [a, b]}, do: *name}',
      'used: [!use {file: job.yaml, vars: {name: c}}, !use {file: job.yaml, vars: {name: d}}]',
    ].join('\n'),
    'job.yaml': '[&name !format "${name}", *name]',
  }
  const loader = mixedLoader(files, { plugins: [overlay({ vars: { name: 'top' } })] })
  // prettier-ignore
  expect(loader.loadSync('app.yaml')).toEqual({ own: 'top', loop: ['a', 'b'], used: [['c', 'c'], ['d', 'd']] })
})
