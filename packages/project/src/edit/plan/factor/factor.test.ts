import fs from 'node:fs'
import { build, factor } from '@yref/project'
import { expect, test } from 'vitest'
import { project, refusal } from '@yref/testing/project'

const TOP = '!deep-merge\n- !include base.yaml\n'

async function factored(...texts) {
  const names = texts.map((_, index) => `${index}.yaml`)
  const { workspace, all } = project(Object.fromEntries(names.map((name, at) => [name, texts[at]])))
  await factor(workspace, names, 'src')
  return ['base.yaml', ...names].map((name) => all()[`src/${name}`].replace(TOP, ''))
}

// prettier-ignore
test.each([
  ['a value', ['a: 1\nb:\n  c: 1\n  d: 1\n', 'a: 1\nb:\n  c: 1\n  d: 2\n'], ['a: 1\nb:\n  c: 1\n', '- b:\n    d: 1\n', '- b:\n    d: 2\n']],
  ['no empty mapping', ['a: 1\nb:\n  c: 1\n', 'a: 1\nb:\n  c: 2\n'], ['a: 1\n', '- b:\n    c: 1\n', '- b:\n    c: 2\n']],
  ['what most share', ['a: 1\nb: 1\n', 'a: 1\nb: 1\n', 'a: 2\n'], ['a: 1\nb: 1\n', '', '', '- a: 2\n  b: !remove\n']],
  ['another kind', ['a: {k: 1}\n', 'a: {k: 1}\n', 'a: {k: 1}\n', 'a: [1]\n', 'a:\n'], ['a: {k: 1}\n', '', '', '', '- a: !override [1]\n', '- a: null\n']],
  ['a longer list', ['l:\n- a\n- b\n', 'l:\n- a\n- b\n- c\n'], ['l:\n- a\n- b\n', '', '- l: !append\n  - c\n']],
  ['1 and 1.0', ['a: 1\nb: 1\n', 'a: 1\nb: 1.0\n'], ['a: 1\n', '- b: 1\n', '- b: 1.0\n']],
  ['comments', ['# A.\na: 1\nb: 1\n', '# A.\na: 1\nb: 1\n', '# A.\na: 2\nb: 1 # Mine.\n', 'a: 1\nb: 1 # Ours.\n', 'a: 1\nb: 1 # Ours.\n'], ['a: 1\nb: 1\n', '-\n  # A.\n  a: 1\n', '-\n  # A.\n  a: 1\n', '-\n  # A.\n  a: 2\n  b: 1 # Mine.\n', '- b: 1 # Ours.\n', '- b: 1 # Ours.\n']],
  ['comments that all have', ['# A.\na: 1\nb: 1 # B.\n', '# A.\na: 1\nb: 1 # B.\nc: 1\n'], ['# A.\na: 1\nb: 1 # B.\n', '', '- c: 1\n']],
  ['digits', ['a: 1\nb: 1.1\nc: [16]\n', 'a: 1\nb: 1.10\nc: [0x10]\n'], ['a: 1\n', '- b: 1.1\n  c: [16]\n', '- b: 1.10\n  c: [0x10]\n']],
  ['a mapping in brackets', ['a: { k: 1, m: 1 }\n', 'a: { k: 1, m: 1 }\n', 'a: {k: 2}\n'], ['a: { k: 1, m: 1 }\n', '', '', '- a: {k: 2, m: !remove }\n']],
  ['a longer list in brackets', ['l: [a, b]\n', 'l: [a, b, c]\n'], ['l: [a, b]\n', '', '- l: !append [c]\n']],
  ['items in brackets', ['l:\n- {name: api, image: a, n: 1}\n', 'l:\n- {name: api, image: a, n: 2}\n'], ['l:\n- {name: api, image: a}\n', ...[1, 2].map((n) => `- l: !merge-by\n    key: name\n    items:\n    - {name: api, n: ${n}}\n`)]],
  ['a list in brackets', ['l: [{name: a, k: 1, n: 1}]\n', 'l: [{name: a, k: 1, n: 2}]\n'], ['l: [{name: a, k: 1}]\n', ...[1, 2].map((n) => `- l: !merge-by {key: name, items: [{name: a, n: ${n}}]}\n`)]],
  ['JSON', ['{"a": "x #y", "b": 1}', 'a: "x #y"\n'], ['"a": "x #y"\n', '- "b": 1\n', '']],
  ['aliases', ['a: &x {k: 1}\nb: *x\n', 'a: {k: 1}\nb: 2\n'], ['a: {k: 1}\n', '- b: {k: 1}\n', '- b: 2\n']],
])('%s', async (_, texts, expected) => expect(await factored(...texts)).toEqual(expected))

test('each file is built again with its own first lines, comments and line ends', async () => {
  const files = {
    'a.yaml': '#cloud-config\r\nsame: 1 # Only of a.\r\nown: 0x10\r\n\r\n# The end.\r\n',
    'b.yaml': '# Of b.\n\n---\nsame: 1\nown: 16\n',
  }
  const { workspace, all, at } = project(files)
  const { targets } = await factor(workspace, Object.keys(files), 'src')
  expect(all()['src/a.yaml']).not.toMatch(/(?<!\r)\n/)
  expect(all()['src/b.yaml']).not.toContain('\r')
  fs.writeFileSync(at('yref.config.yaml'), targets)
  workspace.invalidate()
  const { built } = await build(workspace)
  expect(built.map(({ text, state }) => [text, state])).toEqual(
    Object.values(files).map((text) => [text, 'unchanged']),
  )
})

test('lists merge by key', async () => {
  const list = (...items) =>
    `env:\n${items.map(([name, v]) => `  - name: ${name}\n    v: ${v}\n`).join('')}`
  const usual = list(['a', 1], ['b', 1])
  const swapped = list(['b', 1], ['a', 1])
  expect(await factored(usual, usual, usual, list(['a', 2], ['c', 1]), swapped)).toEqual([
    usual,
    ...['', '', ''],
    `- env: !merge-by
    key: name
    items:
      - name: a
        v: 2
      - !remove {name: b}
      - name: c
        v: 1
`,
    `- ${swapped.replace(/\n(?=.)/g, '\n  ')}`,
  ])
})

test('a final --- stays with its file, and so does a comment after it', async () => {
  const files = { 'a.yaml': 'x: 1\ny: 1\n---\n# End.\n', 'b.yaml': 'x: 1\ny: 2\n' }
  const { workspace, all } = project(files)
  await factor(workspace, ['a.yaml', 'b.yaml'], 'src')
  expect(all()['src/a.yaml']).toBe('!deep-merge\n- !include base.yaml\n- y: 1\n---\n# End.\n')
})

test('files of one name are named for their folders', async () => {
  const { workspace, all } = project({ 'dev/v.yml': 'a: 1\nb: 1', 'prod/v.yml': 'a: 1\nb: 2' })
  const { targets, lines } = await factor(workspace, ['dev/v.yml', 'prod/v.yml'], 'src')
  expect(
    Object.keys(all())
      .filter((name) => name.startsWith('src'))
      .sort(),
  ).toEqual(['src/base.yaml', 'src/dev.yml', 'src/prod.yml'])
  expect(targets).toContain('  dev:\n    entry: src/dev.yml\n    output: dev/v.yml\n')
  expect(lines).toEqual({ before: 4, after: 7 })
})

// prettier-ignore
test.each([
  [{ 'b.yaml': 'x: 1' }, 'nothing-shared: most of these files have no value in common'],
  [{ 'b.yaml': 'a: 1\n---\na: 1' }, 'not-editable b.yaml:3: cannot factor "b.yaml": it has several documents'],
  [{ 'b.yaml': '{a: "1 #", b: 2} # Why.' }, 'not-editable b.yaml:1: cannot factor "b.yaml": this comment would be lost'],
  [{ 'b.yaml': '[a]' }, 'not-editable b.yaml:1: cannot factor "b.yaml": it is not a mapping'],
  [{ 'b.yaml': 'a: !include a.yaml' }, 'not-editable b.yaml:1: cannot factor "b.yaml": it has tags or directives of a dialect'],
  [{ 'b.yaml': 'a: 1', 'src/b.yaml': '' }, 'file-exists: "src/b.yaml" exists already'],
])('it refuses, and writes nothing: %j', async (more, message) => {
  const files = { 'a.yaml': 'a: 1', ...more }
  const { workspace, all } = project(files)
  expect(await refusal(factor(workspace, ['a.yaml', 'b.yaml'], 'src'), workspace)).toBe(message)
  expect(all()).toEqual(files)
})
