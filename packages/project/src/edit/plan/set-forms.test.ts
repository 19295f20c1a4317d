import { set, unset } from '@yref/project'
import { describe, expect, test } from 'vitest'
import { project, refusal } from '@yref/testing/project'

const edit = (workspace, name, path, value, options) =>
  value === undefined
    ? unset(workspace, name, path, options)
    : set(workspace, name, path, value, options)

// With no value, the path is unset.
test.each([
  ['a: 1\n', 'b.c.d', '2', 'a: 1\nb:\n  c:\n    d: 2\n'],
  ['a: # why\nz: 1\n', 'a.b', 'x\ny\n', 'a: # why\n  b: |\n    x\n    y\nz: 1\n'],
  ['a:\n    b: 1\n', 'c.d.e', '2', 'a:\n    b: 1\nc:\n    d:\n        e: 2\n'],
  ['a:\n-   b: 1\n', 'c.l[+]', 'k: 1\nm: 2', 'a:\n-   b: 1\nc:\n  l:\n  -   k: 1\n      m: 2\n'],
  [
    'a:\n    b:\n    - 1\n',
    'c',
    'k:\n  # Why.\n  l:\n    - x',
    'a:\n    b:\n    - 1\nc:\n    k:\n        # Why.\n        l:\n        - x\n',
  ],
  ['a:\n    b: 1\n', 'a.b', 'x\ny\n', 'a:\n    b: |\n        x\n        y\n'],
  ['# Only this.', 'a.b', '1', '# Only this.\na:\n  b: 1\n'],
  ['', '[+]', '1', '- 1\n'],
  ['- a: 1\n  \u00a0b: 2\n', '[0].a', undefined, '- \u00a0b: 2\n'],
  ['{a: 1, \u00a0b: 2}', 'a', undefined, '{\u00a0b: 2}'],
  [
    '!deep-merge [{l: [a]}, {l: !append [b]}]',
    'l[1]',
    undefined,
    '!deep-merge [{l: [a]}, {l: !append []}]',
  ],
  [
    '!deep-merge\n- l: [a]\n- l: !append\n  - b\n',
    'l[1]',
    undefined,
    '!deep-merge\n- l: [a]\n- l: !append []\n',
  ],
  ['{a: 1}', 'b.c', '2', '{a: 1, b: {c: 2}}'],
  ['l:\n- "a" # one\n# Next\nz: 1\n', 'l[+]', 'b', 'l:\n- "a" # one\n- "b"\n# Next\nz: 1\n'],
  ['l:\n  - m: 1\n', 'l[+]', 'm: 2\nk: v', 'l:\n  - m: 1\n  - m: 2\n    k: v\n'],
  ['l: [a]', 'l[+]', 'a', 'l: [a, a]'],
  ['a: 1\n', 'l[+]', 'b', 'a: 1\nl:\n  - b\n'],
  [
    '!deep-merge [{l: [a]}, {l: !append [b]}]',
    'l[+]',
    'c',
    '!deep-merge [{l: [a]}, {l: !append [b, c]}]',
  ],
  ['l: [{n: a, v: 1}, {n: b, v: 1}]', 'l[n=b].v', '2', 'l: [{n: a, v: 1}, {n: b, v: 2}]'],
  ['k: a\nv: 1\n---\nk: b\nv: 1\n', '[k=b].v', '2', 'k: a\nv: 1\n---\nk: b\nv: 2\n'],
  [
    'a: 1\n\n# Why\nb: # how\n  c: 1\n  # more\n\n# Next\nd: 1\n',
    'b',
    undefined,
    'a: 1\n\n# Next\nd: 1\n',
  ],
  ['#cloud-config\n# A\na: 1\nb: 2\n', 'a', undefined, '#cloud-config\nb: 2\n'],
  ['- a: 1\n  b: 2\n', '[0].a', undefined, '- b: 2\n'],
  ['l:\n  - n: a\n  # B\n  - n: b\n', 'l[n=b]', undefined, 'l:\n  - n: a\n'],
  ['l:\n  - !include p.yaml\n  - b\n', 'l[0]', undefined, 'l:\n  - b\n'],
  ['m:\n  a: 1\nz: 1\n', 'm.a', undefined, 'm: {}\nz: 1\n'],
  ['[a, b, c]', '[1]', undefined, '[a, c]'],
  ['{\n  "a": 1,\n  "b": 2\n}\n', 'b', undefined, '{\n  "a": 1\n}\n'],
  [
    '!deep-merge\n- a: 1\n- a: 2\n  b: 1\n',
    'a',
    undefined,
    '!deep-merge\n- a: 1\n- a: !remove\n  b: 1\n',
  ],
])('in %j, %s = %j gives %j', async (before, path, value, after) => {
  const { workspace, all } = project({ 'app.yaml': before, 'p.yaml': 'k: v' })
  await edit(workspace, 'app.yaml', path, value)
  expect(all()['app.yaml']).toBe(after)
})

test('with string, a value is text', async () => {
  const { workspace, all } = project({ 'app.yaml': 'a: 1' })
  await set(workspace, 'app.yaml', 'a', '[1]', { string: true })
  expect(all()['app.yaml']).toBe('a: "[1]"')
})

test.each([
  ['a[+]', '1', 'not-editable app.yaml:1: a is a number, and so takes no item'],
  ['a.b', '1', 'path-not-found app.yaml:1: there is no a.b'],
  ['l[n=z].v', '1', 'path-not-found app.yaml:2: nothing matches [n=z]'],
  ['b', undefined, 'path-not-found app.yaml:1: there is no b'],
  [
    '.',
    undefined,
    'not-editable app.yaml:1: unset removes a key or an item, and not a whole document',
  ],
])('%s = %j is refused', async (path, value, expected) => {
  const { workspace } = project({ 'app.yaml': 'a: 1\nl: [{n: a}]' })
  expect(await refusal(edit(workspace, 'app.yaml', path, value), workspace)).toBe(expected)
})

test('an included file of comments alone gets its first key', async () => {
  const { workspace, all } = project({ 'app.yaml': 'db: !include db.yaml', 'db.yaml': '# Soon.\n' })
  await set(workspace, 'app.yaml', 'db.port', '1')
  expect(all()['db.yaml']).toBe('# Soon.\nport: 1\n')
})

test.each([
  ['s.*.k', ['star-in-path']],
  ['s.web-*', ['star-in-path']],
  ['s."*".k', []],
])('set %s warns of %j', async (path, codes) => {
  const { workspace } = project({ 'app.yaml': 's: {web: 1}' })
  expect((await set(workspace, 'app.yaml', path, '1')).warnings.map(({ code }) => code)).toEqual(
    codes,
  )
})

test.each([
  ['b: &b {a: 1}\nw:\n  <<: *b\n  a: 3\n', 'w.a', /^not-editable app.yaml:3: the merge key/],
  ['a: &p 80\nb: *p\n', 'a', /^would-change: .* no anchor "p"/],
])('in %j, unset %s names what is in the way', async (text, path, expected) => {
  const { workspace } = project({ 'app.yaml': text })
  expect(await refusal(unset(workspace, 'app.yaml', path), workspace)).toMatch(expected)
})

describe('here', () => {
  const BASE =
    'db: {port: 1, host: h}\nhosts: [a, b]\npods:\n  - {name: api, v: 1}\n  - {name: web, v: 1}\n'
  const PLAIN = '!deep-merge [!include base.yaml, !include own.yaml ]'
  const RULES =
    '!deep-merge {rules: {pods: {by: name}}, layers: [!include base.yaml, !include own.yaml ]}'
  const tree = (prod, own) => ({
    'base.yaml': BASE,
    'dev.yaml': '!include base.yaml',
    'prod.yaml': prod,
    'own.yaml': own,
  })

  // prettier-ignore
  test.each([
    [PLAIN, 'x: 1\n', 'db.port', '2', 'x: 1\ndb:\n  port: 2\n'],
    [PLAIN, '# Nothing yet\n', 'db.port', '2', '# Nothing yet\ndb:\n  port: 2\n'],
    [PLAIN, 'db:\n  port: 3\n', 'db.port', '2', 'db:\n  port: 2\n'],
    [PLAIN, '{}\n', 'db', '{url: u}', 'db: !override {url: u}\n'],
    [PLAIN, 'x: 1\n', 'hosts[+]', 'c', 'x: 1\nhosts: !append\n  - c\n'],
    [PLAIN, 'x: 1\n', 'hosts[0]', 'c', 'x: 1\nhosts: !override\n  - c\n  - b\n'],
    [PLAIN, 'x: 1\n', 'pods[name=web].v', '2', 'x: 1\npods: !merge-by\n  key: name\n  items:\n    - name: web\n      v: 2\n'],
    [PLAIN, 'pods: !merge-by {key: name, items: [{name: api}]}', 'pods[name=web].v', '2', 'pods: !merge-by {key: name, items: [{name: api}, {name: web, v: 2}]}'],
    [RULES, 'x: 1\n', 'pods[name=web].v', '2', 'x: 1\npods:\n  - name: web\n    v: 2\n'],
    [PLAIN, 'x: 1\n', 'db.host', undefined, 'x: 1\ndb:\n  host: !remove\n'],
    [PLAIN, 'x: 1\n', 'hosts[0]', undefined, 'x: 1\nhosts: !append\n  - !remove a\n'],
    [PLAIN, 'x: 1\n', 'pods[name=api]', undefined, 'x: 1\npods: !merge-by\n  key: name\n  items:\n    - !remove {name: api}\n'],
  ])('under %s, with %j, %s = %j', async (prod, own, path, value, after) => {
    const { workspace, all } = project(tree(prod, own))
    await edit(workspace, 'prod.yaml', path, value, { here: true })
    expect(all()).toEqual(tree(prod, after))
  })

  test('is offered, and refuses where there is no layer', async () => {
    const { workspace } = project(tree('!include base.yaml', ''))
    await expect(set(workspace, 'prod.yaml', 'db.port', '2')).rejects.toMatchObject({
      help: expect.stringContaining('--here'),
    })
    await expect(set(workspace, 'prod.yaml', 'db.port', '2', { here: true })).rejects.toMatchObject(
      { code: 'no-own-layer', help: expect.stringContaining('!deep-merge') },
    )
  })

  test("writes into a patch, in Kubernetes' own words", async () => {
    const head = 'apiVersion: v1\nkind: Pod\nmetadata: {name: a}\n'
    const { workspace, all } = project({
      'base.yaml': `${head}spec: {containers: [{name: s, image: i, env: [{name: A}, {name: B}]}]}`,
      'dev.yaml': '!include base.yaml',
      'prod.yaml':
        '!strategic-merge {resources: !include base.yaml, patches: !reference-all own.yaml }',
      'own.yaml': head,
    })
    const container = '[kind=Pod].spec.containers[name=s]'
    await set(workspace, 'prod.yaml', `${container}.image`, 'j', { here: true })
    await unset(workspace, 'prod.yaml', `${container}.env[name=A]`, { here: true })
    expect(all()['own.yaml']).toBe(
      `${head}spec:\n  containers:\n    - name: s\n      image: j\n      env:\n        - name: A\n          $patch: delete\n`,
    )
  })
})
