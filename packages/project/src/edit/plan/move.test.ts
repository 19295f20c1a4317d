import fs from 'node:fs'
import { defineTag, memoryFs } from '@yref/core'
import { move, planMove, Workspace } from '@yref/project'
import { afterEach, expect, test, vi } from 'vitest'
import { project, refusal } from '@yref/testing/project'
import { isWindows } from '@yref/testing/platform'

afterEach(() => void vi.restoreAllMocks())

const DB = 'db: &db {port: 1}\n'

test.each([
  ['a: !reference db.yaml # db.yaml\nb: db.yaml', 'a: !reference lib/x.yaml # db.yaml\nb: db.yaml'],
  ["!reference {path: './db.yaml', anchor: db}", "!reference {path: './lib/x.yaml', anchor: db}"],
  ['!reference "d\\x62.yaml"', '!reference "lib/x.yaml"'],
  ['!reference >-\n  db.yaml\n', '!reference >-\n  lib/x.yaml\n'],
  ['!reference-all db.yaml', '!reference-all lib/x.yaml'],
  [
    'a: !ignore\n  b: [!include db.yaml, !include gone.yaml]',
    'a: !ignore\n  b: [!include lib/x.yaml, !include gone.yaml]',
  ],
  ['--- !ignore\n- !xref db.yaml\n---\n1', '--- !ignore\n- !xref lib/x.yaml\n---\n1'],
  ['[!xref "db.yaml#db", !xref db.yaml]', '[!xref "lib/x.yaml#db", !xref lib/x.yaml]'],
  ['#!import db.yaml as d # db.yaml\n*d.db', '#!import lib/x.yaml as d # db.yaml\n*d.db'],
  ['#!import "db.yaml" as d\n*d.db', '#!import "lib/x.yaml" as d\n*d.db'],
  ['- !include db.yaml\r\n- !text db.yaml\r\n', '- !include lib/x.yaml\r\n- !text lib/x.yaml\r\n'],
  ['[!use {file: db.yaml}, !optional db.yaml]', '[!use {file: lib/x.yaml}, !optional lib/x.yaml]'],
  [
    '[!ignore [&p db.yaml], !reference {path: *p}]',
    '[!ignore [&p lib/x.yaml], !reference {path: *p}]',
  ],
])('the path in %j is rewritten', async (before, after) => {
  const { workspace, all } = project({ 'app.yaml': before, 'db.yaml': DB })
  await move(workspace, 'db.yaml', 'lib/x.yaml')
  expect(all()).toEqual({ 'app.yaml': after, 'lib/x.yaml': DB })
})

test('a new name is quoted as its place needs', async () => {
  const { workspace, all } = project({
    'app.yaml':
      "#!import db.yaml as d\n[!include db.yaml, !include 'db.yaml', !reference-all db.yaml]",
    'db.yaml': DB,
  })
  await move(workspace, 'db.yaml', "it's [1] #.yaml")
  expect(all()['app.yaml']).toBe(
    `#!import "it's [1] #.yaml" as d\n[!include "it's [1] #.yaml", !include 'it''s [1] #.yaml', !reference-all "it's \\\\[1\\\\] #.yaml"]`,
  )
})

test('the paths in a moved file are rewritten, even those that no entry follows', async () => {
  const { workspace, all } = project({
    'app.yaml': '!reference {path: part.yaml, anchor: a}',
    'part.yaml':
      'a: &a [!xref db.yaml, !optional local.yaml, !reference-all "d*.yaml"]\nb: !include db.yaml',
    'db.yaml': DB,
  })
  await move(workspace, 'part.yaml', 'lib/')
  expect(all()['lib/part.yaml']).toBe(
    'a: &a [!xref db.yaml, !optional ../local.yaml, !reference-all "../d*.yaml"]\nb: !include ../db.yaml',
  )
})

test('a moved entry takes the root of !xref along, and may need --allow', async () => {
  const { workspace, all } = project({
    'app.yaml': '!include b.yaml',
    'b.yaml': '!xref db.yaml',
    'db.yaml': DB,
  })
  const { warnings } = await move(workspace, 'app.yaml', 'envs/app.yaml')
  expect(all()).toEqual({
    'envs/app.yaml': '!include ../b.yaml',
    'b.yaml': '!xref ../db.yaml',
    'db.yaml': DB,
  })
  expect(warnings.map(({ code }) => code)).toEqual(['outside-sandbox'])
})

test('a folder moves with its globs, and the paths within it stay', async () => {
  const { workspace, all } = project({
    'app.yaml': '[!include_dir_named d/, !reference-all d/*.yaml]',
    'd/a.yaml': '[!include b.yaml, !include ../db.yaml]',
    'd/b.yaml': '2',
    'db.yaml': DB,
  })
  await move(workspace, 'd', 'x/y')
  expect(all()).toEqual({
    'app.yaml': '[!include_dir_named x/y/, !reference-all x/y/*.yaml]',
    'x/y/a.yaml': '[!include b.yaml, !include ../../db.yaml]',
    'x/y/b.yaml': '2',
    'db.yaml': DB,
  })
})

test("the project file's paths are rewritten, and a mounted path stays absolute", async () => {
  const config = (d) =>
    `root: ${d}\nallow: [${d}]\nmounts: {/config: '${d}'}\nschema: ${d}/s.json\ntargets:\n  d: {entry: ${d}/e*.yaml, output: "${d}/out/{name}.json"}\n`
  const { workspace, all } = project({
    'yref.config.yaml': config('d'),
    'd/e1.yaml': '[!include /config/db.yaml, !xref db.yaml]',
    'd/db.yaml': DB,
    'd/s.json': '{}',
  })
  await move(workspace, 'd', 'src')
  await move(workspace, 'src/db.yaml', 'src/lib/db.yaml')
  expect(all()).toMatchObject({
    'yref.config.yaml': config('src'),
    'src/e1.yaml': '[!include /config/lib/db.yaml, !xref lib/db.yaml]',
  })
})

test('a path through a link keeps the link, and a link can move', async () => {
  const { workspace, all } = project({
    'app.yaml': '!include l/db.yaml',
    l: { link: 'd' },
    'd/db.yaml': DB,
    'd/.keep': '',
  })
  await move(workspace, 'l', 'm')
  expect(all()).toMatchObject({ 'app.yaml': '!include m/db.yaml', m: { link: 'd' } })
  await move(workspace, 'd/db.yaml', 'd/x.yaml')
  expect(all()['app.yaml']).toBe('!include m/x.yaml')
})

const stranger = defineTag({
  name: '!own',
  *mapping(node, ctx) {
    const { file, stem } = node.args([], ['file', 'stem', 'note'])
    return yield* ctx.readText(file?.text ?? `${stem.text}.yaml`)
  },
})
const base = { plugins: [{ name: 'own', tags: [stranger] }] }

test("a stranger's tag is rewritten", async () => {
  const { workspace, all } = project(
    { 'app.yaml': '!own {note: see db.yaml, file: db.yaml}', 'db.yaml': DB },
    { base },
  )
  await move(workspace, 'db.yaml', 'x.yaml')
  expect(all()['app.yaml']).toBe('!own {note: see db.yaml, file: x.yaml}')
})

const TARGETS = 'targets:\n  s: {entry: s/*.yaml, output: "out/{name}.json"}'
test.each([
  [{ 'app.yaml': '1' }, 'db.yaml app.yaml', 'file-exists: "app.yaml" exists already'],
  [{}, 'gone.yaml x.yaml', 'file-not-found: cannot find "gone.yaml"'],
  [{ 'd/a': '' }, 'd d/e', 'bad-path: cannot move "d" into itself'],
  [{ a: '' }, 'db.yaml a/b.yaml', 'bad-path: "a" is not a folder'],
  [{ 'app.yaml': '- 1\n- !own {stem: db}' }, 'db.yaml x.yaml', 'computed-path app.yaml:2'],
  [
    { 'app.yaml': '!use {file: !format "${x:-db}.yaml"}' },
    'db.yaml x.yaml',
    'computed-path app.yaml:1',
  ],
  [
    { 'app.yaml': '!reference-all d*.yaml' },
    'db.yaml x.yaml',
    'app.yaml:1: "db.yaml" would no longer be among',
  ],
  [{ 'app.yaml': '!reference-all x*.yaml' }, 'db.yaml x.yaml', 'app.yaml:1: "x.yaml" would join'],
  [{ 'app.yaml': '!reference-all d*.yaml', 'dc.yaml': '1' }, 'db.yaml dd.yaml', 'in another order'],
  [
    { 'app.yaml': '[&p db.yaml, !reference {path: *p}]' },
    'db.yaml x.yaml',
    '[0] would change in app.yaml',
  ],
  [
    { 'app.yaml': 'a: !optional x.yaml' },
    'db.yaml x.yaml',
    'would-change: a would change in app.yaml',
  ],
  [
    { 'app.yaml': '!include l', l: { link: 'db.yaml' } },
    'db.yaml x.yaml',
    'the link "l" would lead elsewhere',
  ],
  [{ 'app.yaml': '[!include db.yaml, *gone]' }, 'db.yaml x.yaml', 'anchor-not-found app.yaml:1'],
  [
    { 'yref.config.yaml': TARGETS, 's/a.yaml': '1', 's/b.yaml': '1' },
    's/a.yaml a.yaml',
    's/a.yaml would leave :s',
  ],
  [{ 'yref.config.yaml': TARGETS, 's/a.yaml': '1' }, 'db.yaml s', 'would add an entry to :s'],
  [
    { 'yref.config.yaml': TARGETS, 's/a.yaml': '1' },
    's/a.yaml s/b.yaml',
    'out/a.json would become out/b.json',
  ],
  [{ 'yref.config.yaml': '' }, 'yref.config.yaml d/', 'only with its folder'],
  [
    {
      'yref.config.yaml': 'schema: s.json\ntargets: {a: {entry: db.yaml}}',
      's.json': '{"$ref": "t.json"}',
      't.json': '{}',
    },
    't.json u.json',
    'the schema of :a would lose a file',
  ],
])('in %j, mv %s is refused', async (others, names, expected) => {
  const files = { 'db.yaml': DB, ...others }
  const { workspace, all } = project(files, { base })
  expect(await refusal(move(workspace, ...names.split(' ')), workspace)).toContain(expected)
  expect(all()).toEqual(files)
})

test.each([
  'db.yaml ../db.yaml',
  '../other.yaml other.yaml',
  'db.yaml out/db.yaml',
  'db.yaml .git/hooks/x',
])('a project file that was only found refuses mv %s', async (names) => {
  const files = {
    'p/yref.config.yaml': 'targets: {a: {entry: db.yaml}}',
    'p/db.yaml': DB,
    'other.yaml': '1',
    'o/x': '',
    'p/out': { link: '../o' },
  }
  const { workspace } = project(files, {}, 'p')
  await expect(move(workspace, ...names.split(' '))).rejects.toMatchObject({ code: 'untrusted' })
})

test('a dry run gives a diff without the lines of a secret file, and writes nothing', async () => {
  const files = {
    'app.yaml': 'a: !secret a\nb: !include db.yaml\n',
    'secrets.yaml': 'pw: hunter2\na: !include db.yaml\n',
    'db.yaml': DB,
  }
  const { workspace, all } = project(files, { settings: { preset: 'home-assistant' } })
  const { diff } = await move(workspace, 'db.yaml', 'x.yaml', { dryRun: true })
  expect(diff).toContain('rename from db.yaml\nrename to x.yaml\n')
  expect(diff).toContain(
    '@@ -1,2 +1,2 @@\n a: !secret a\n-b: !include db.yaml\n+b: !include x.yaml\n',
  )
  expect(diff).toContain('Secret files a/secrets.yaml and b/secrets.yaml differ\n')
  expect(diff).not.toContain('hunter2')
  expect(all()).toEqual(files)
})

test.each([1, 2, 3, 4])('if rename number %i fails, every file is put back', async (failing) => {
  const files = {
    'a.yaml': '!include d/p.yaml',
    'b.yaml': '!include d/p.yaml',
    'd/p.yaml': '!include ../db.yaml',
    'db.yaml': DB,
  }
  const { workspace, all, at } = project(files)
  const { renameSync } = fs
  let count = 0
  vi.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
    if (++count === failing) throw new Error('EIO: i/o error, rename')
    renameSync(from, to)
  })
  await expect(move(workspace, 'd', 'x/y')).rejects.toMatchObject({ code: 'cannot-write' })
  expect([all(), fs.existsSync(at('x'))]).toEqual([files, false])
})

// The paths of this file system are not Windows's.
test.skipIf(isWindows)(
  'planMove reads only the given file system, and takes several moves and given targets',
  async () => {
    const files = {
      '/p/app.yaml': '!include a.yaml',
      '/p/other.yaml': '!include a.yaml',
      '/p/a.yaml': '!include b.yaml',
      '/p/b.yaml': '1',
    }
    const workspace = new Workspace({ fs: memoryFs(files), cwd: '/p' })
    const moves = [
      { from: '/p/a.yaml', to: '/p/x/a.yaml' },
      { from: 'b.yaml', to: 'y/b.yaml' },
    ]
    const { edits } = await planMove(workspace, moves, {
      targets: await workspace.select('app.yaml'),
    })
    expect(edits.map(({ source, offset, end, text }) => [source.path, offset, end, text])).toEqual([
      ['/p/app.yaml', 9, 15, 'x/a.yaml'],
      ['/p/a.yaml', 9, 15, '../y/b.yaml'],
    ])
  },
)

test("ESPHome's include is rewritten, and a path under another kept tag is named", async () => {
  const text = (file) => `a: !include {file: ${file}, vars: {n: 1}}\nb: !Text db.yaml\n`
  const settings = { keepTags: ['esphome', '!Text'] }
  const { workspace, all } = project({ 'app.yaml': text('db.yaml'), 'db.yaml': DB }, { settings })
  const { warnings } = await move(workspace, 'db.yaml', 'lib/x.yaml')
  expect(all()).toEqual({ 'app.yaml': text('lib/x.yaml'), 'lib/x.yaml': DB })
  expect(warnings).toMatchObject([{ code: 'not-checked', location: { line: 2, column: 10 } }])
})

test('a missing secrets file is one warning', async () => {
  const text = (file) => `[!secret a, !secret b, !include ${file}]`
  const settings = { preset: 'home-assistant' }
  const { workspace, all } = project({ 'app.yaml': text('db.yaml'), 'db.yaml': DB }, { settings })
  expect((await move(workspace, 'db.yaml', 'x.yaml')).warnings).toMatchObject([
    { code: 'no-secrets-file' },
  ])
  expect(all()['app.yaml']).toBe(text('x.yaml'))
})

test.each([
  ['conf/app.yaml', 'conf/prod/app.yaml', 'conf/prod/app.yaml', '../../s.json#/a'],
  ['s.json', 'lib/s.json', 'conf/app.yaml', '../lib/s.json#/a'],
])('after mv %s %s, a schema line still holds', async (from, to, file, schema) => {
  const text = (name) => `# yaml-language-server: $schema=${name}\na: 1\n`
  const { workspace, all } = project({ 'conf/app.yaml': text('../s.json#/a'), 's.json': '{}' })
  await move(workspace, from, to)
  expect(all()[file]).toBe(text(schema))
})

test.each([
  ['base/web.yaml base/shop.yaml', ['base/kustomization.yaml:1']],
  ['base common', ['kustomization.yaml:2']],
  ['kustomization.yaml prod/', ['kustomization.yaml:2']],
  ['db.yaml data.yaml', []],
])('mv %s warns of paths that another tool follows', async (names, places) => {
  const { workspace, at } = project({
    'kustomization.yaml': 'name: base\nresources: [base]',
    'base/kustomization.yaml': 'resources: [web.yaml]',
    'base/web.yaml': 'a: 1',
    'db.yaml': DB,
    'templates/style.yaml': '{{- if .Values.a }}\ncss: a { color: red !important }',
  })
  const { warnings } = await move(workspace, ...names.split(' '))
  expect(warnings.map(({ location }) => `${location.path}:${location.line}`)).toEqual(
    places.map(at),
  )
})
