import fs from 'node:fs'
import { nodeFs } from '@yref/core'
import { set } from '@yref/project'
import { expect, test } from 'vitest'
import { encodings } from '@yref/testing/files'
import { project, refusal } from '@yref/testing/project'

test.each([
  ['a: x # c\nb: 010\n', 'a', 'y z', 'a: y z # c\nb: 010\n'],
  ["a: 'x'", 'a', "it's", "a: 'it''s'"],
  ['a: "x"', 'a', 'b\nc', 'a: "b\\nc"'],
  ['a: x', 'a', 'no', 'a: "no"'],
  ['a: x', 'a', '1.10', 'a: "1.10"'],
  ['a: x', 'a', 'a, #b', 'a: "a, #b"'],
  ['a: x', 'a', 'a, b', 'a: a, b'],
  ['a: [x, y]', 'a[0]', 'a, b', 'a: ["a, b", y]'],
  ['a: 1', 'a', '1.10', 'a: 1.10'],
  // What YAML would fold, trim or cut is text.
  ['a:\n', 'a', 'one\ntwo\n', 'a: |\n  one\n  two\n'],
  ['a: 1\n', 'b', '-----BEGIN-----\nQQ==\n', 'a: 1\nb: |\n  -----BEGIN-----\n  QQ==\n'],
  ['a:', 'a', '&x9 k', 'a: "&x9 k"'],
  ['a:', 'a', '*x9', 'a: "*x9"'],
  ['a:', 'a', '--- k', 'a: "--- k"'],
  ['a: 1', 'a', ' k ', 'a: " k "'],
  ['a: 1', 'b', '{{ x }}', 'a: 1\nb: "{{ x }}"'],
  // It means the same to a YAML 1.1 reader.
  ['a: 1', 'a', '0123456', 'a: "0123456"'],
  ['a: 1', 'a', '1e3', 'a: 1.0e+3'],
  ['a:', 'a', '1234e56', 'a: "1234e56"'],
  ['a: 1', 'a', '[0o17, 089, 22:22]', 'a: [15, "089", "22:22"]'],
  ['a: 1', 'a', 'on: no # why\nid: 012', 'a:\n  "on": "no" # why\n  id: "012"\n'],
  ['a: 0644', 'a', '0755', 'a: 0755'],
  ['a: yes', 'a', 'false', 'a: false'],
  ['a: yes', 'a', 'no', 'a: no'],
  ['a: "yes"', 'a', 'false', 'a: "false"'],
  ['a: 2024-01-01', 'a', '2025-02-03', 'a: 2025-02-03'],
  ['a: 22:22', 'a', '23:23', 'a: "23:23"'],
  ['a: 1', 'a', 'no', 'a: "no"'],
  ['a: 1', 'a', 'a, #b', 'a: "a, #b"'],
  ['a: 1', 'a', '[no, {b: 2}]', 'a: ["no", {b: 2}]'],
  ['a: 1 # c\nb: 2', 'a', 'x: 1\nz: 2', 'a: # c\n  x: 1\n  z: 2\nb: 2'],
  ['{a: 1}', 'a', 'x: 1', '{a: {x: 1}}'],
  ['a: &n 1 # c', 'a', '2', 'a: &n 2 # c'],
  ['a: !!str &n 1', 'a', 'x', 'a: !!str &n x'],
  ['a: !!int &n "1"', 'a', '2', 'a: &n 2'],
  ['a: # c\nb: 1', 'a', '2', 'a: 2 # c\nb: 1'],
  ['a: &n\nb: 1', 'a', '2', 'a: &n 2\nb: 1'],
  ['-\n- 1', '[0]', '2', '- 2\n- 1'],
  ['{a, b}', 'a', '2', '{a: 2, b}'],
  ['a:\n- 1 # one\nb: 1', 'a', '2', 'a: 2\nb: 1'],
  ['a: # c\n- 1\nb: 1', 'a', '2', 'a: # c\n  2\nb: 1'],
  ['a:\n    x: 1\nb: 1', 'a', 'z: 2', 'a:\n    z: 2\nb: 1'],
  ['a: | # c\n    x\n\nb: 1', 'a', 'p\nq\n', 'a: | # c\n    p\n    q\n\nb: 1'],
  ['a: >\n  x\n', 'a', 'p\nq', 'a: >-\n  p\n\n  q\n'],
  ['a: |5 # c\n      x\n  # d\nb: 1', 'a', 'p\n', 'a: | # c\n      p\n  # d\nb: 1'],
  ['a: | # c\n  x\nb: 1', 'a', ' p', 'a: " p" # c\nb: 1'],
  ['a: x # c\nb: 1', 'a', 'p\nq', 'a: |- # c\n  p\n  q\nb: 1'],
  ['a: x\n    # d\nb: 1', 'a', 'p\nq', 'a: "p\\nq"\n    # d\nb: 1'],
  ['a:\n  x: 1 # c\n\n# Next\nb: 1', 'a.z', '2', 'a:\n  x: 1 # c\n  z: 2\n\n# Next\nb: 1'],
  [
    '- &k a:\n    - 1\n    # - 2\n# Next\n- 2',
    '[0].on',
    '1',
    '- &k a:\n    - 1\n    # - 2\n  "on": 1\n# Next\n- 2',
  ],
  ['a: |+\n  x\n\n', 'b', '1', 'a: |+\n  x\n\nb: 1\n'],
  ['a: |-\n  \t\n', 'b', '1', 'a: |-\n  \t\nb: 1\n'],
  ['a: |-\n  \t\nb: 1', 'a', 'x', 'a: |-\n  x\nb: 1'],
  ['a: {}', 'a.b', '1', 'a: {b: 1}'],
  ['a: { x: 1 }', 'a.b', '1', 'a: { x: 1, b: 1 }'],
  ['{\n  x: 1 # c\n}', 'b', '1', '{\n  x: 1, # c\n  b: 1\n}'],
  ['[x: 1]', '[0].b', '1', '[{x: 1, b: 1}]'],
  [
    'a: &a {x: 1}\nb:\n  # c\n  <<: *a\n',
    'b.z',
    '2',
    'a: &a {x: 1}\nb:\n  # c\n  <<: *a\n  z: 2\n',
  ],
  ['!merge [{a: 1}, {b: 2}]', 'c', '3', '!merge [{a: 1}, {b: 2, c: 3}]'],
  [
    '!deep-merge [{d: {a: 1}}, {d: {b: 2}}, {e: 1}]',
    'd.c',
    '3',
    '!deep-merge [{d: {a: 1}}, {d: {b: 2, c: 3}}, {e: 1}]',
  ],
])('in %j, set %s %j', async (before, path, value, after) => {
  const { workspace, all } = project({ 'app.yaml': before })
  await set(workspace, 'app.yaml', path, value)
  expect(all()).toEqual({ 'app.yaml': after })
})

test('with yaml, a string gives way to another type or to a tag', async () => {
  const { workspace, all } = project({ 'app.yaml': 'a: "x"\nb: |\n  x\n', 'c.yaml': '1' })
  await set(workspace, 'app.yaml', 'a', '1', { yaml: true })
  await set(workspace, 'app.yaml', 'b', '!include c.yaml', { yaml: true })
  expect(all()['app.yaml']).toBe('a: 1\nb: !include c.yaml\n')
})

test('the edit lands in the file that wrote the value, and JSON stays JSON', async () => {
  const files = {
    'app.yaml': '!merge [!include a.yaml, !include b.json]',
    'a.yaml': 'x: 1\nz: 1',
    'b.json': '{"x": 2}',
  }
  const { workspace, all } = project(files)
  for (const key of ['x', 'z', 'w']) await set(workspace, 'app.yaml', key, 'v')
  expect(all()).toEqual({ ...files, 'a.yaml': 'x: 1\nz: v', 'b.json': '{"x": "v", "w": "v"}' })
})

test.each(encodings('é: 😀\r\nb: x\r\nc: 1\n').map(([name, bytes], index) => [name, bytes, index]))(
  '%s and its line ends stay',
  async (_name, bytes, index) => {
    const { workspace, at } = project({ 'app.yaml': bytes })
    await set(workspace, 'app.yaml', 'b', '😀\nq')
    const expected = encodings('é: 😀\r\nb: |-\r\n  😀\r\n  q\r\nc: 1\n')[index][1]
    expect(fs.readFileSync(at('app.yaml'))).toEqual(expected)
  },
)

test('links and the mode stay', async () => {
  const { workspace, at, all } = project({
    'app.yaml': '!include l',
    l: { link: 'db' },
    db: 'a: 1',
  })
  fs.linkSync(at('db'), at('hard'))
  fs.chmodSync(at('db'), 0o640)
  const { mode } = fs.statSync(at('db'))
  await set(workspace, 'app.yaml', 'a', '2')
  expect(all()).toEqual({ 'app.yaml': '!include l', l: { link: 'db' }, db: 'a: 2', hard: 'a: 2' })
  expect(fs.statSync(at('db')).mode).toBe(mode)
})

test.each([
  [
    'a: &a {x: 1}\nb: {<<: *a}',
    'b.x',
    'setting b.x would also change a.x',
    'a: &a {x: 2}\nb: {<<: *a}',
  ],
  ['a: &a 1\nb: *a', 'a', 'would also change b', 'a: &a 2\nb: *a'],
  ['a: 1\nb: !format "x${self:a}"', 'a', 'would also change b', 'a: 2\nb: !format "x${self:a}"'],
  ['a: 1\n---\nb: 1\n---\na: 1', 'a', 'a is in the documents 1, 3', 'a: 2\n---\nb: 1\n---\na: 2'],
])('in %j, %s is shared', async (before, path, message, after) => {
  const { workspace, all } = project({ 'app.yaml': before })
  expect(await refusal(set(workspace, 'app.yaml', path, '2'), workspace)).toContain(message)
  expect(all()['app.yaml']).toBe(before)
  await set(workspace, 'app.yaml', path, '2', { all: true })
  expect(all()['app.yaml']).toBe(after)
})

test('other targets and entries that share a value are listed', async () => {
  const files = {
    'prod.yaml': 'own: 1\n<<: !include db.yaml',
    'dev.yaml': 'db: !include db.yaml',
    'db.yaml': 'port: 1',
  }
  const config = 'targets: {prod: {entry: prod.yaml}, dev: {entry: dev.yaml}}'
  const [bare, named] = [project(files), project({ ...files, 'yref.config.yaml': config })]
  const tried = ({ workspace }, name) => refusal(set(workspace, name, 'port', '2'), workspace)
  const start = 'shared-value db.yaml:1: setting port would also change db.port in'
  expect(await tried(bare, 'prod.yaml')).toBe(`${start} dev.yaml`)
  expect(await tried(named, ':prod')).toBe(`${start} :dev`)
  await set(named.workspace, 'prod.yaml', 'own', '2')
  await set(bare.workspace, 'db.yaml', 'port', '2')
  expect([named.all()['prod.yaml'][5], bare.all()['db.yaml']]).toEqual(['2', 'port: 2'])
})

test.each([
  ['a: !format "x${v:-1}"', 'a', '2', 'not-editable app.yaml:1: a is made by a tag'],
  ['a: !text d/x.yaml', 'a', '2', 'not-editable app.yaml:1: a is made by a tag'],
  ['a: !text secrets.yaml', 'a', '2', 'not-editable: a is a secret'],
  ['a: |\n  run', 'b', '2', 'would-change app.yaml:1: the new text would change this value too'],
  [
    'a:\n- >+\n  run',
    'b',
    '2',
    'would-change app.yaml:2: the new text would change this value too',
  ],
  ['a: !include_dir_named d', 'a.b', '2', 'not-editable app.yaml:1: a is made by a tag'],
  ['!deep-merge [{a: {x: 1}}, {a: {z: 1}}]', 'a', '{}', 'not-editable app.yaml:1: a would not get'],
  ['a: [&x 1]\nb: *x', 'a', '2', 'would-change: app.yaml would no longer resolve'],
  ['a: 1', 'b[0]', '2', 'path-not-found app.yaml:1: there is no b'],
  ['a: 1', 'a', '[', 'bad-option: the value is not valid YAML'],
  ['a: 1', 'a', '{{ x }}', 'bad-option: in the value, "{{" starts a mapping'],
  ['a: 1', 'a', '[1] # c', 'bad-option: the value has a comment'],
])('in %j, set %s %s is refused even with all', async (text, path, value, expected) => {
  const files = { 'app.yaml': text, 'secrets.yaml': 'pw: x', 'd/x.yaml': 'k: 1' }
  const { workspace, all } = project(files)
  expect(
    await refusal(set(workspace, 'app.yaml', path, value, { all: true }), workspace),
  ).toContain(expected)
  expect(all()).toEqual(files)
})

test.each(['app.yaml', 'secrets.yaml'])('a secret is refused through %s', async (name) => {
  const files = { 'app.yaml': 'pw: !secret pw', 'secrets.yaml': 'pw: hunter2' }
  const { workspace } = project(files, { settings: { preset: 'home-assistant' } })
  expect(await refusal(set(workspace, name, 'pw', 'x', { dryRun: true }), workspace)).toBe(
    'not-editable: pw is a secret',
  )
})

test('a project file that was only found leads no edit out of its folder', async () => {
  const files = {
    'p/yref.config.yaml': 'targets: {a: {entry: a.yaml}}',
    'p/a.yaml': '!include ../db.yaml',
    'db.yaml': 'x: 1',
  }
  const { workspace, all } = project(files, { settings: { allow: ['..'] } }, 'p')
  await expect(set(workspace, ':a', 'x', '2')).rejects.toMatchObject({ code: 'untrusted' })
  expect(all()).toEqual(files)
})

// The file is read to be loaded, and again to be edited.
test.each([1, 2])(
  'a file that changes after read number %i is edited as it is then',
  async (nth) => {
    const disk = nodeFs()
    let reads = 0
    const read = (file, most) => {
      const bytes = disk.read(file, most)
      if (++reads === nth) fs.writeFileSync(file, 'a: 1\nb: new')
      return bytes
    }
    const { workspace, all } = project({ 'app.yaml': 'a: 1' }, { fs: { ...disk, read } })
    await set(workspace, 'app.yaml', 'a', '2')
    expect(all()).toEqual({ 'app.yaml': 'a: 2\nb: new' })
  },
)

test('a file that never stops changing is not overwritten', async () => {
  const disk = nodeFs()
  const read = (file, most) => {
    const bytes = disk.read(file, most)
    fs.appendFileSync(file, '#')
    return bytes
  }
  const { workspace, all } = project({ 'app.yaml': 'a: 1\n' }, { fs: { ...disk, read } })
  await expect(set(workspace, 'app.yaml', 'a', '2')).rejects.toMatchObject({ code: 'file-changed' })
  expect(all()).toEqual({ 'app.yaml': expect.stringMatching(/^a: 1\n#+$/) })
})

test('a secrets file that the user names can be set, and its diff shows no line', async () => {
  const { workspace, all } = project({
    'app.yaml': '<<: !include secrets.yaml',
    'secrets.yaml': 'pw: old # why',
  })
  expect((await set(workspace, 'app.yaml', 'pw', 'new', { dryRun: true })).diff).not.toMatch(
    /old|new/,
  )
  await set(workspace, 'app.yaml', 'pw', 'new')
  await set(workspace, 'secrets.yaml', 'key', '1')
  expect(all()['secrets.yaml']).toBe('pw: new # why\nkey: 1')
})

test('1.0 for 1 is a change to another target that shares it', async () => {
  const { workspace, all } = project({
    'yref.config.yaml': 'targets: {prod: {entry: prod.yaml}, dev: {entry: dev.yaml}}',
    'prod.yaml': '!include db.yaml',
    'dev.yaml': '!include db.yaml',
    'db.yaml': 'ratio: 1',
  })
  expect(await refusal(set(workspace, ':prod', 'ratio', '1.0'), workspace)).toBe(
    'shared-value db.yaml:1: setting ratio would also change ratio in :dev',
  )
  expect(all()['db.yaml']).toBe('ratio: 1')
})

test('a path can name the scalar beneath a kept tag', async () => {
  const { workspace, all } = project(
    { 'a.yaml': 'a: !Ref x' },
    { settings: { keepTags: ['!Ref'] } },
  )
  await set(workspace, 'a.yaml', 'a."!Ref"', 'z')
  expect(all()['a.yaml']).toBe('a: !Ref z')
})
