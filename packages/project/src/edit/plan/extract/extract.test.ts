import { extract } from '@yref/project'
import { expect, test } from 'vitest'
import { project, refusal } from '@yref/testing/project'

async function extracted(files, path, to = 'new.yaml', options = {}) {
  const { workspace, all } = project(typeof files === 'string' ? { 'app.yaml': files } : files)
  await extract(workspace, 'app.yaml', path, to, options)
  return all()
}

// prettier-ignore
test.each([
  ['# Top.\na: # Own.\n  # First.\n  x: 1 # End.\n  # Last.\n# Next.\nb: 2\n', 'a', '# Top.\na: !include new.yaml # Own.\n# Next.\nb: 2\n', '# First.\nx: 1 # End.\n# Last.\n'],
  ['a:\n- x\n- y\nb: 2\n', 'a', 'a: !include new.yaml\nb: 2\n', '- x\n- y\n'],
  ['l:\n  - name: a\n    v: 1\n  - name: b\n', 'l[name=a]', 'l:\n  - !include new.yaml\n  - name: b\n', 'name: a\nv: 1\n'],
  ['a:\n  s: |\n    one\n      two\n', 'a.s', 'a:\n  s: !include new.yaml\n', '|\n  one\n    two\n'],
  ['{a: [1, 2], b: 1.10}', 'a', '{a: !include new.yaml, b: 1.10}', '[1, 2]\n'],
  ['a: &x\n  k: 1\nb: *x\n', 'a', 'a: &x !include new.yaml\nb: *x\n', 'k: 1\n'],
  ['a: !deep-merge\n  - {k: 1}\n', 'a', 'a: !include new.yaml\n', '!deep-merge\n- {k: 1}\n'],
  ['a:\n  k: &x 1\nb: *x\n', 'a', 'a: !include new.yaml\nb: !reference {path: new.yaml, anchor: x}\n', 'k: &x 1\n'],
  ['d: &d {k: 1}\na:\n  <<: *d\n', 'a', 'd: &d {k: 1}\na: !include new.yaml\n', '<<: !reference {path: app.yaml, anchor: d}\n'],
  ['kind: A\n---\nkind: B\nv: 1\n', '[kind=B]', 'kind: A\n--- !include new.yaml\n', 'kind: B\nv: 1\n'],
  ['%YAML 1.1\n---\na:\n  k: yes\n', 'a', '%YAML 1.1\n---\na: !include new.yaml\n', '%YAML 1.1\n---\nk: yes\n'],
  ['a:\r\n  k: 1\r\n  l: 2\r\n', 'a', 'a: !include new.yaml\r\n', 'k: 1\r\nl: 2\r\n'],
])('%j at %s', async (text, path, left, made) => {
  expect(await extracted(text, path)).toEqual({ 'app.yaml': left, 'new.yaml': made })
})

test('it leaves the tag that the file mostly uses, and rewrites the paths inside', async () => {
  const app = (inner) => `a: !reference {path: x.yaml}\nb: !reference {path: x.yaml}\nc:${inner}\n`
  const inner = (up) =>
    `one: !include ${up}x.yaml\ntwo: !if {test: true, then: 1, else: !text ${up}x.yaml }`
  const files = { 'app.yaml': app(`\n${inner('').replace(/^/gm, '  ')}`), 'x.yaml': '1' }
  expect(await extracted(files, 'c', 'parts/c.yaml')).toMatchObject({
    'app.yaml': app(' !reference {path: parts/c.yaml}'),
    'parts/c.yaml': `${inner('../')}\n`,
  })
  expect((await extracted(files, 'c', 'c.yaml', { tag: 'use' }))['app.yaml']).toBe(
    app(' !use c.yaml'),
  )
})

test('an import goes along with the alias that needs it', async () => {
  const files = { 'app.yaml': '#!import x.yaml as x\na:\n  k: *x.n\n', 'x.yaml': 'n: &n 1' }
  expect((await extracted(files, 'a', 'p/a.yaml'))['p/a.yaml']).toBe(
    '#!import ../x.yaml as x\nk: *x.n\n',
  )
})

test('a value is taken from the file that spells it', async () => {
  const files = { 'app.yaml': 'db: !include d/db.yaml', 'd/db.yaml': 'pool: {size: 1}\n' }
  expect((await extracted(files, 'db.pool'))['d/db.yaml']).toBe('pool: !include ../new.yaml\n')
})

test('with each, every key gets a safe name of its own', async () => {
  const keys = ['/pets/{id}', '../x', 'Pet', 'pet', 'CON', '""', 'secrets', 'x'.repeat(300)]
  const text = `m:\n${keys.map((key, index) => `  ${key}: ${index}\n`).join('')}  done: !include x.yaml\n`
  const files = await extracted({ 'app.yaml': text, 'x.yaml': '1' }, 'm', 'm', { each: true })
  const names = ['pets-id', 'x', 'Pet', 'pet-2', '_CON', 'entry', 'secrets-2', 'x'.repeat(56)]
  expect(Object.keys(files)).toHaveLength(names.length + 2)
  expect(names.map((name) => files[`m/${name}.yaml`])).toEqual(
    names.map((_, index) => `${index}\n`),
  )
})

// prettier-ignore
test.each([
  [{ 'new.yaml': '1' }, 'a', 'file-exists: "new.yaml" exists already'],
  [{}, 'b', 'path-not-found app.yaml:1: there is no b'],
  [{ 'app.yaml': 'a: {k: 1}\nall: !reference-all "n*.yaml"' }, 'a', 'would-change: all[0] would change in app.yaml'],
  [{ 'app.yaml': 'a: {k: &x 1}', 'o.yaml': '!reference {path: app.yaml, anchor: x}' }, 'a', /^would-change: o.yaml would no longer resolve/],
  [{ 'yref.config.yaml': 'targets: {all: {entry: "[an]*.yaml"}}' }, 'a', /the new file would add an entry to :all$/],
])('it refuses, and writes nothing: %j', async (more, path, message) => {
  const files = { 'app.yaml': 'a: {k: 1}', ...more }
  const { workspace, all } = project(files)
  expect(await refusal(extract(workspace, 'app.yaml', path, 'new.yaml'), workspace)).toMatch(message)
  expect(all()).toEqual(files)
})
