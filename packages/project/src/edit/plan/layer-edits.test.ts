import { defineTag } from '@yref/core'
import { extract, set, unset } from '@yref/project'
import { project, refusal } from '@yref/testing/project'
import { describe, expect, test } from 'vitest'

// With no value, the path is unset.
const edit = (workspace, path, value, options = { here: true }) =>
  value === undefined
    ? unset(workspace, 'prod.yaml', path, options)
    : set(workspace, 'prod.yaml', path, value, options)

describe('a Compose override', () => {
  const service = (text) => `services:\n  web:\n${text.replace(/^(?=.)/gm, '    ')}`
  const tree = (own) => ({
    'prod.yaml': '!deep-merge {rules: compose, layers: [!include base.yaml, !include own.yaml ]}',
    'dev.yaml': '!include base.yaml',
    'base.yaml': service(
      'restart: always\ncommand: [run]\nports: ["80:80"]\nenvironment: [A=1, B=2]\nlabels: {x: "1"}\n',
    ),
    'own.yaml': service(own),
  })

  // prettier-ignore
  test.each([
    ['user: u\n', 'restart', undefined, 'user: u\nrestart: !reset null\n'],
    ['restart: "no"\n', 'restart', undefined, 'restart: !reset null\n'],
    ['user: u\n', 'restart', 'null', 'user: u\nrestart: "null"\n'],
    ['user: u\n', 'command[+]', 'fast', 'user: u\ncommand:\n  - run\n  - fast\n'],
    ['user: u\n', 'ports[+]', '"81:81"', 'user: u\nports:\n  - "81:81"\n'],
    ['ports:\n  # Why.\n  - "9:9" # nine\n', 'ports[0]', undefined, 'ports: !override\n  # Why.\n  - "9:9" # nine\n'],
    ['environment:\n  - C=3 # three\n', 'environment[0]', 'A=9', 'environment:\n  - C=3 # three\n  - A=9\n'],
    ['environment:\n  C: z\n', 'environment[+]', 'D=4', 'environment:\n  C: z\n  D: "4"\n'],
    ['environment:\n  A: z\n', 'environment[0]', 'A=w', 'environment:\n  A: w\n'],
    ['labels: [x=2, z=3]\n', 'labels.x', '5', 'labels: [x=5, z=3]\n'],
  ])('with %j, %s = %j', async (before, path, value, after) => {
    const { workspace, all } = project(tree(before))
    await edit(workspace, `services.web.${path}`, value)
    expect(all()).toEqual(tree(after))
  })

  test('is written so without here too', async () => {
    const { workspace, all } = project(tree('user: u\nrestart: "no"\n'))
    await edit(workspace, 'services.web.restart', undefined, {})
    expect(all()).toEqual(tree('user: u\nrestart: !reset null\n'))
  })

  test('gets a reference only if the user names its tag', async () => {
    const { workspace, all } = project(tree('user: u\n'))
    expect(
      await refusal(extract(workspace, 'own.yaml', 'services.web', 'web.yaml'), workspace),
    ).toBe('not-editable: "own.yaml" is written for Compose, which could not read a tag in it')
    await extract(workspace, 'own.yaml', 'services.web', 'web.yaml', { tag: 'include' })
    expect(all()['own.yaml']).toBe('services:\n  web: !include web.yaml\n')
  })
})

describe('a Kubernetes patch', () => {
  const HEAD = 'apiVersion: v1\nkind: Service\nmetadata: {name: a}\n'
  const tree = (own) => ({
    'prod.yaml': '!strategic-merge {resources: !include base.yaml, patches: !include own.yaml }',
    'dev.yaml': '!include base.yaml',
    'base.yaml': `${HEAD.replace('a}', 'a, finalizers: [f, g]}')}spec: {type: A, selector: {k: v}, externalIPs: [x], ports: [{name: p, port: 53, protocol: UDP}]}`,
    'own.yaml': HEAD + own,
  })

  // prettier-ignore
  test.each([
    ['spec:\n  type: B\n', 'spec.type', undefined, 'spec:\n  type: null\n'],
    ['', 'spec.selector', '{m: w}', 'spec:\n  selector:\n    $patch: replace\n    m: w\n'],
    ['', 'spec.externalIPs[+]', 'z', 'spec:\n  externalIPs:\n    - x\n    - z\n'],
    ['', 'spec.ports[name=p].name', 'q', 'spec:\n  ports:\n    - port: 53\n      protocol: UDP\n      name: q\n'],
  ])('with %j, %s = %j', async (before, path, value, after) => {
    const { workspace, all } = project(tree(before))
    await edit(workspace, `[0].${path}`, value)
    expect(all()).toEqual(tree(after))
  })

  test.each([
    ['metadata.finalizers[0]', undefined],
    ['spec.type', 'null'],
  ])('has no way to say %s = %j', async (path, value) => {
    const { workspace, all } = project(tree(''))
    const editing = edit(workspace, `[0].${path}`, value, { here: true, yaml: true })
    await expect(editing).rejects.toMatchObject({ code: 'no-own-layer' })
    expect(all()).toEqual(tree(''))
  })
})

// prettier-ignore
test.each([
  ['!merge\n- !include base.yaml\n- b: 2\n', 'a', '5', '!merge\n- !include base.yaml\n- b: 2\n  a: 5\n'],
  ['!merge\n- !include base.yaml\n- b: 2\n', 'm.k', '5', '!merge\n- !include base.yaml\n- b: 2\n  m:\n    k: 5\n    on: off\n'],
  ['!deep-merge\n- !include base.yaml\n- b: 2\n', 'l[1][0]', '5', '!deep-merge\n- !include base.yaml\n- b: 2\n  l: !override\n    - [1]\n    - - 5\n'],
])('in %j, %s = %j', async (before, path, value, after) => {
  const base = 'a: 1\nm: {k: 1, on: off}\nl: [[1], [2]]\n'
  const { workspace, all } = project({ 'prod.yaml': before, 'dev.yaml': '!include base.yaml', 'base.yaml': base })
  await edit(workspace, path, value)
  expect(all()['prod.yaml']).toBe(after)
})

test.each([
  ['a secret', { 'base.yaml': 'l: [!include secrets.yaml, b]' }],
  ['a value that a tag works out', { 'base.yaml': 'l: [!format "${v:-x}", b]' }],
  ['a marker, in JSON', { 'own.json': '{"k": 1}' }],
])('no layer gets a copy of %s', async (_name, more) => {
  const own = Object.hasOwn(more, 'own.json') ? '!include own.json ' : '{}'
  const files = {
    'prod.yaml': `!deep-merge [!include base.yaml, ${own}]`,
    'dev.yaml': '!include base.yaml',
    'base.yaml': 'l: [a, b]',
    'secrets.yaml': 'hunter2',
    ...more,
  }
  const { workspace, all } = project(files)
  await expect(edit(workspace, 'l[1]', 'c')).rejects.toMatchObject({ code: 'no-own-layer' })
  expect(all()).toEqual(files)
})

test("a stranger's tags say how they are edited", async () => {
  const stack = defineTag({
    name: '!stack',
    sequence: ({ items }, ctx) =>
      ctx.mapping(
        [
          ...new Map(
            items.flatMap(({ entries }) => entries).map((each) => [each.key.text, each]),
          ).values(),
        ].filter(({ value }) => value.text !== 'gone'),
      ),
    merge: {
      findLayers: (list) => list,
      propose: ({ path: [key], value = 'gone' }) => [{ steps: [{ key }], value }],
    },
  })
  const load = defineTag({
    name: '!load',
    *mapping(node, ctx) {
      return yield* ctx.resolve((yield* ctx.open(node.get('from').text)).documents[0].root)
    },
    refer: ({ path }) => ({ from: path }),
  })
  const { workspace, all } = project(
    {
      'prod.yaml': '!stack\n- !include base.yaml\n- b: [2]\n',
      'dev.yaml': '!include base.yaml',
      'base.yaml': 'a: 1\nc: [3]\n',
    },
    { base: { plugins: [{ name: 'own', tags: [stack, load] }] } },
  )
  await edit(workspace, 'a')
  await extract(workspace, 'base.yaml', 'c', 'c.yaml')
  expect(all()).toMatchObject({
    'prod.yaml': '!stack\n- !include base.yaml\n- b: [2]\n  a: gone\n',
    'base.yaml': 'a: 1\nc: !load {from: c.yaml}\n',
  })
})
