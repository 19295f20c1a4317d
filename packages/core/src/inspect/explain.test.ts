import { expect, test } from 'vitest'
import { explain, toValue } from '@yref/core'
import { at, errorOf } from '@yref/testing/files'
import { mixedLoader } from '@yref/testing/dialects'

function story(files, path, options = {}) {
  const explanation = explain(
    mixedLoader(files, options).resolveSync('app.yaml').documents[0],
    path,
  )
  return [
    `${JSON.stringify(toValue(explanation.node))} at ${at(explanation)}`,
    ...explanation.steps.map((step) => `${step.kind} ${at(step)} ${step.label}`),
    ...explanation.overrides.map(
      (loser) => `over ${JSON.stringify(toValue(loser.node))} at ${at(loser)}`,
    ),
  ]
}

test('a value is followed through every dialect', () => {
  const files = {
    'app.yaml': '#!import router.yaml as r\ndb:\n  <<: *r.db\n',
    'router.yaml': '#!import lib.yaml as l\n#!export l.db\n',
    'lib.yaml': '&db !merge\n- !reference-all "parts/*"\n',
    'parts/1.yaml': 'port: 1',
    'parts/2.yaml': '!include ../two.yaml',
    'two.yaml': 'port: !xref "ports.yaml#p"',
    'ports.yaml': '- &p 2',
  }
  expect(story(files, 'db.port')).toEqual([
    '2 at ports.yaml:1:6',
    'tag two.yaml:1:7 !xref "ports.yaml#p"',
    'tag 2.yaml:1:1 !include "../two.yaml"',
    'tag lib.yaml:2:3 !reference-all "parts/*"',
    'tag lib.yaml:1:5 !merge',
    'directive router.yaml:1:1 #!import lib.yaml as l',
    'directive router.yaml:2:1 #!export l.db',
    'directive app.yaml:1:1 #!import router.yaml as r',
    'alias app.yaml:3:7 *r.db',
    'merge app.yaml:3:3 <<',
    'over 1 at 1.yaml:1:7',
  ])
})

test('overridden values come strongest first, through nested merges', () => {
  const text = '- &a {k: 1}\n- &b {<<: *a, k: 2}\n- {<<: [*b, {k: 0}], k: 3}\n'
  expect(story({ 'app.yaml': text }, '[2].k')).toEqual([
    '3 at app.yaml:3:25',
    'over 2 at app.yaml:2:18',
    'over 1 at app.yaml:1:10',
    'over 0 at app.yaml:3:17',
  ])
})

test('a value is overridden when the mapping above it is replaced', () => {
  expect(
    story(
      { 'app.yaml': '!merge\n- db: {port: 1}\n- db: {host: h}\n- db: {port: 2}' },
      'db.port',
    ).slice(2),
  ).toEqual(['over 1 at app.yaml:2:14'])
})

test('a duplicate key that lost is shown', () => {
  expect(story({ 'app.yaml': 'k: 1\nk: 2' }, 'k', { duplicateKeys: 'last' })).toEqual([
    '2 at app.yaml:2:4',
    'over 1 at app.yaml:1:4',
  ])
})

test('of two routes to one node, the one that was used is shown', () => {
  const files = {
    'app.yaml':
      'a: &a {k: 1}\nl: &l [1]\nm: !merge [*a, *a, {x: *a}]\nn: {<<: [*a, *a]}\nf: !flatten [*l, *l]',
  }
  expect(['m.k', 'n.k', 'f[0]', 'f[1]'].map((path) => story(files, path)[1])).toEqual([
    'alias app.yaml:3:16 *a',
    'alias app.yaml:4:10 *a',
    'alias app.yaml:5:14 *l',
    'alias app.yaml:5:18 *l',
  ])
})

test.each(['"a.b"[0]."c d"', '["a.b"][0]["c d"]', ".'a.b'.0.c d", ['a.b', 0, 'c d']])(
  'the path %j reaches an odd key',
  (...path) => {
    expect(story({ 'app.yaml': 'a.b: [c d: 1]' }, path.length > 1 ? path : path[0])).toEqual([
      '1 at app.yaml:1:12',
    ])
  },
)

test.each([
  ['db.prot', 'did you mean "port"? db has the keys: port, "a.b"'],
  ['list[1]', 'list is a list of 1, counted from [0]'],
  ['db.port.x', 'db.port is a number'],
])('%s does not exist, and the error says what does', (path, help) => {
  expect(
    errorOf(() => story({ 'app.yaml': 'db: {port: 1, a.b: 2}\nlist: [1]' }, path)),
  ).toMatchObject({ code: 'path-not-found', help })
})

test('a loser shows the alias that brought it', () => {
  const [document] = mixedLoader({}).resolveSync({
    text: '[&v 9, !merge [{x: *v}, {x: 3}]]',
  }).documents
  expect(explain(document, '[1].x').overrides[0].steps.map(at)).toEqual(['<text>:1:20'])
})

test('a key that a shallow merge lost is pointed out', () => {
  const files = {
    'app.yaml': '<<: !reference base.yaml\ndb: {port: 2}',
    'base.yaml': 'db: {host: h, port: 1}',
  }
  expect(errorOf(() => story(files, 'db.host')).help).toMatch(
    /base.yaml:1:12 sets it, but merges are shallow/,
  )
})
