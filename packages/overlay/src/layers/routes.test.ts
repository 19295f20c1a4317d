import { expect, test } from 'vitest'
import { overlay } from '@yref/overlay'
import { mixedLoader } from '@yref/testing/dialects'
import { Dice } from '@yref/testing/dice'
import { scaled } from '@yref/testing/runs'

/** Each way for a layer to come. It is also the whole of `NAME.yaml` and of `NAME/1.yaml`. */
const ROUTES = [
  (_, name) => `*${name}`,
  (_, name) => `!include ${name}.yaml`,
  (_, name) => `!use ${name}.yaml`,
  (_, name) => `!include_dir_merge_named ${name}`,
  (layer) => `{<<: ${layer}}`,
  (layer) => `{<<: [{}, ${layer}]}`,
  (layer) => `!merge [${layer}]`,
  (layer) => `!merge [{}, [${layer}]]`,
  (layer) => `!each {for: {turn: [1]}, do: ${layer}}`,
]

function makeLayer(dice, depth) {
  const word = () => dice.pick([...'xyz'])
  const makers = {
    list: () =>
      dice.pick([
        `[${word()}]`,
        `!append [${word()}]`,
        `!prepend [${word()}]`,
        `!append [!remove ${word()}]`,
        '!reset []',
      ]),
    items: () => `!merge-by {key: n, items: [{n: ${word()}, v: ${word()}}]}`,
    text: () => dice.pick([word(), '!remove ', '!format "${self:other}"']),
    map: () => (depth > 0 ? dice.pick(['', '!override ']) + makeLayer(dice, depth - 1) : '{}'),
  }
  const pairs = Object.entries(makers).filter(() => !dice.oneIn(3))
  return `{${pairs.map(([key, make]) => `${key}: ${make()}`).join(', ')}}`
}

function load(layer, files = {}, anchored = '') {
  const base = '{list: [x], items: [{n: x}], text: t, map: {list: [y], text: u}}'
  const app = `{other: o, hidden: !ignore [${anchored}], all: !deep-merge [${base}, ${layer}]}`
  return mixedLoader({ ...files, 'app.yaml': app }, { plugins: [overlay()] }).loadSync('app.yaml')
}

test('a layer means the same by whichever ways it comes', () => {
  for (let seed = 0; seed < scaled(1000); seed++) {
    const dice = new Dice(seed)
    const parts = dice.some(1, 2, () => makeLayer(dice, 1))
    const layer = dice.oneIn(4) ? parts[0] : `!deep-merge [${parts.join(', ')}]`
    const files = { 'one.yaml': layer, 'one/1.yaml': layer }
    const expected = load(layer)
    for (const route of ROUTES) {
      const once = route(layer, 'one')
      expect(load(once, files, `&one ${layer}`), once).toEqual(expected)
    }
    // A loop gives a list of layers, which only a merge takes.
    const twice = dice.pick(ROUTES.slice(4))(dice.pick(ROUTES.slice(0, -1))(layer, 'one'), 'one')
    expect(load(twice, files, `&one ${layer}`), twice).toEqual(expected)
  }
})

test.each([
  ['{<<: !deep-merge [{list: !append [a]}]}', ['x', 'a']],
  ['{<<: !deep-merge [{list: !remove }]}', undefined],
  ['{<<: !deep-merge [{list: !append [a]}], list: [b]}', ['b']],
  ['{<<: !deep-merge [{list: !remove }], list: [b]}', ['b']],
  ['!merge [!deep-merge [{list: !append [a]}], {list: [b]}]', ['b']],
  ['!merge [{list: [b]}, !deep-merge [{list: !append [a]}]]', ['x', 'a']],
])('over [x], %s gives %j', (layer, expected) => {
  expect(load(layer).all.list).toEqual(expected)
})
