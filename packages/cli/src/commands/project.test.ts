import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { onDisk, writeFiles } from '@yref/testing/files'
import { run } from '@yref/testing/run'
import { isWindows } from '@yref/testing/platform'

const overlayOf = (host) => `!deep-merge [!reference ../base.yaml, {db: {host: ${host}}}]\n`
const STAGES = {
  'base.yaml': 'db: {host: localhost, port: 5432}\n',
  'envs/dev.yaml': overlayOf('dev'),
  'envs/prod.yaml': overlayOf('prod'),
}
const CONFIG =
  'targets:\n  dev: {entry: envs/dev.yaml, output: dist/dev.yaml}\n  prod: {entry: envs/prod.yaml, output: dist/prod.json}\n'

function project(files) {
  const folder = onDisk({ '.git/HEAD': '', ...files })
  return {
    folder,
    yref: (line, from = '.', options = {}) =>
      run(path.join(folder, from), ['yref', ...line.split(' ')], options),
    read: (name) => fs.readFileSync(path.join(folder, name), 'utf8'),
    has: (name) => fs.existsSync(path.join(folder, name)),
    write: (more) => writeFiles(folder, more),
  }
}

test('init, build, an edit and build --check do what their names say', async () => {
  const { yref, read, write, folder } = project({
    ...STAGES,
    'notes.yaml': 'a: 1',
    '.gitignore': 'tmp/',
    'tmp/x.yaml': '!include ../base.yaml',
  })
  expect(await yref('init')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('2 targets: :dev :prod'),
  })
  expect(await yref('build')).toEqual({
    status: 0,
    stdout: '',
    stderr: 'wrote dist/dev.yaml\nwrote dist/prod.yaml\n',
  })
  expect(read('dist/prod.yaml')).toMatch(/host: prod/)
  const stamp = () => fs.statSync(path.join(folder, 'dist/dev.yaml')).mtimeMs
  const before = stamp()
  expect((await yref('build', 'envs')).stderr).toBe('2 outputs unchanged\n')
  expect([(await yref('build --check')).status, stamp()]).toEqual([0, before])

  write({ 'envs/prod.yaml': overlayOf('far') })
  expect(await yref('build --check')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^stale +dist\/prod.yaml\n[^\n]*\n$/),
  })
  expect(read('dist/prod.yaml')).toMatch(/host: prod/)
  expect(await yref('init')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('file-exists'),
  })
})

test.each([
  [
    { 'configuration.yaml': 'default_config:\na: !include b.yaml', 'b.yaml': '1' },
    /^preset: home-assistant$/m,
  ],
  [
    { 'stack.yaml': '[!Ref a, !include b.yaml]', 'b.yaml': '1' },
    /^keepTags:\n +- cloudformation$/m,
  ],
  [
    { 'a/app.yaml': '!include ../b.yaml', 'c/app.yaml': '!include ../b.yaml', 'b.yaml': '1' },
    /^ {2}c:\n {4}entry: c\/app.yaml$/m,
  ],
])('init sees what a folder needs: %#', async (files, text) => {
  const { yref, read } = project(files)
  await yref('init')
  expect(read('yref.config.yaml')).toMatch(text)
  expect((await yref('build')).status).toBe(0)
})

describe('settings', () => {
  const files = {
    'yref.config.yaml':
      'vars: {a: top, b: top, v: 1.10}\nsortKeys: true\ntargets:\n  t: {entry: sub/app.yaml, vars: {b: target, c: target}, format: jsonl}\n',
    'sub/app.yaml': 'z: !reference ../one.yaml\nt: !format "${a} ${b} ${c:-none} ${v}"',
    'one.yaml': '1',
  }
  test.each([
    [':t --var c=flag', '.', '{"t":"top target flag 1.10","z":1}\n'],
    ['app.yaml', 'sub', 't: top top none 1.10\nz: 1\n'],
    ['get :t t', 'sub', 'top target target 1.10\n'],
    ['deps :t --format list', '.', 'sub/app.yaml\none.yaml\nyref.config.yaml\n'],
  ])('yref %s in %s', async (line, from, stdout) => {
    expect(await project(files).yref(line, from)).toEqual({ status: 0, stdout, stderr: '' })
  })

  test('explain leads to the variable in the project file', async () => {
    expect((await project(files).yref('explain :t t')).stdout).toMatch(
      /yref.config.yaml:4:38 +the variable b = target/,
    )
  })

  test('--no-config uses none, and none is found above a repository', async () => {
    const { yref, write } = project(files)
    expect((await yref('sub/app.yaml --no-config')).stderr).toContain('outside-sandbox')
    write({ 'sub/.git': '' })
    expect((await yref('sub/app.yaml')).stderr).toContain('outside-sandbox')
    expect((await yref('sub/app.yaml --config yref.config.yaml')).status).toBe(0)
  })

  // On Windows, no name has a colon.
  test.skipIf(isWindows)(
    'a file wins over a target of its name, and the drop-ins never look',
    async () => {
      const { yref, folder } = project({ ...files, ':t': '7' })
      expect((await yref(':t')).stdout).toBe('7\n')
      expect((await run(folder, ['yaml-reference-cli', 'sub/app.yaml'])).stderr).toContain(
        'outside-sandbox',
      )
    },
  )

  test.each([
    [
      'keeptags: [a]',
      /unknown key "keeptags"\n {2}yref.config.yaml:1:1[^]*did you mean "keepTags"/,
    ],
    ['output: x', /it belongs in a target/],
    ['allow: lib', /must be a list[^]*write allow: \[lib\]/],
    ['split: yes\nmaxDepth: 0', /1:8[^]*2:11/],
    ['keepTags: [cloud]', /no set of tags named "cloud"\n {2}yref.config.yaml:1:11/],
    ['targets: {a: {output: x}}', /has no entry/],
    ['targets: {a: {entry: one.yaml}}', /no target or file ":t"[^]*:a/],
  ])('%j is a fault', async (config, stderr) => {
    expect(await project({ ...files, 'yref.config.yaml': config }).yref(':t')).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(stderr),
    })
  })
})

describe('a project file that was only found', () => {
  const outside = {
    'out/x.yaml': '1',
    'out/s.json': '{}',
    'out/back.yaml': { link: '../in/app.yaml' },
  }
  const inside = {
    'in/app.yaml': 'a: 1',
    'in/env.yaml': '!env_var YREF_TEST',
    'in/p.mjs':
      "import fs from 'node:fs'; fs.writeFileSync('ran', ''); export default { name: 'p', alias() {} }",
    'in/ref.json': '{"$ref": "../out/s.json"}',
    'in/away': { link: '../out' },
    'in/x.yaml': { link: '../out/x.yaml' },
    'in/s.json': { link: '../out/s.json' },
    'in/new.yaml': { link: '../out/new.yaml' },
  }
  test.each([
    'plugins: [./p.mjs]',
    'env: [HOME]',
    'preset: home-assistant, entry: env.yaml',
    'allow: [../out]',
    'allow: [away]',
    'root: ../out',
    'root: away',
    'mounts: {/m: ../out}',
    'mounts: {/m: away}',
    'entry: ../out/x.yaml',
    'entry: x.yaml',
    'entry: away/back.yaml',
    'entry: "../out/x*.yaml"',
    'entry: "away/x*.yaml"',
    'schema: ../out/s.json',
    'schema: s.json',
    'schema: ref.json',
    'output: ../out/new.yaml',
    'output: away/deep/new.yaml',
    'output: new.yaml',
    'output: .git/hooks/x.yaml',
  ])('cannot use %s without --trust', async (keys) => {
    const target = `{<<: {entry: app.yaml, output: dist/o.yaml}, ${keys}}`
    const { yref, has } = project({
      ...outside,
      ...inside,
      'in/yref.config.yaml': `targets: {t: ${target}}`,
    })
    const options = { env: { YREF_TEST: 'x' } }
    const { status, stderr } = await yref('build', 'in', options)
    expect(stderr).toMatch(/^error\[untrusted\][^]*--trust/)
    expect([status, ...['in/ran', 'in/dist', 'out/new.yaml', 'out/deep'].filter(has)]).toEqual([2])
    expect(await yref('build --trust', 'in', options)).toMatchObject({ status: 0 })
  })

  test("cannot reach the working directory through yaml-io's preset", async () => {
    const { yref } = project({
      ...outside,
      'in/yref.config.yaml': 'preset: yaml-io',
      'in/a.yaml': '#!import ../out/x.yaml as x\n1',
    })
    expect((await yref('in/a.yaml')).stderr).toContain('outside-sandbox')
  })

  test('cannot be a link to the outside', async () => {
    const { yref } = project({
      ...outside,
      'in/yref.config.yaml': { link: '../out/x.yaml' },
      'in/a.yaml': '1',
    })
    expect((await yref('in/a.yaml')).stderr).toMatch(/^error\[untrusted\]/)
  })

  test('leaves flags their power, and --config trusts it', async () => {
    const { yref } = project({
      ...outside,
      ...inside,
      'in/yref.config.yaml': 'plugins: ["@yref/overlay"]',
      'in/b.yaml': '[!include x.yaml, !env YREF_TEST]',
      'in/t.yaml': 'plugins: [./p.mjs]',
    })
    expect(
      (await yref('in/b.yaml --allow out --env YREF_*', '.', { env: { YREF_TEST: 'x' } })).stdout,
    ).toBe('- 1\n- x\n')
    expect((await yref('in/app.yaml --config in/t.yaml')).status).toBe(0)
  })
})

describe('outputs', () => {
  test.each([
    [
      'a: {entry: a.yaml, output: o.yaml}, b: {entry: b.yaml, output: ./o.yaml}',
      'duplicate-output',
    ],
    [
      'a: {entry: a.yaml, output: d/o.yaml}, b: {entry: b.yaml, output: link/o.yaml}',
      'duplicate-output',
    ],
    ['a: {entry: "[ab].yaml", output: o.yaml}', 'duplicate-output'],
    ['a: {entry: a.yaml, output: b.yaml}, b: {entry: b.yaml}', 'output-is-input'],
    ['a: {entry: a.yaml, output: local.yaml}, b: {entry: b.yaml}', 'output-is-input'],
    ['a: {entry: a.yaml, output: d/new/o.yaml}, b: {entry: b.yaml}', 'output-is-input'],
    ['a: {entry: "a*.yaml", output: "{name}2.yaml"}', 'output-is-input'],
    ['a: {entry: a.yaml, output: yref.config.yaml}', 'output-is-input'],
    ['a: {entry: a.yaml, output: s.yaml, schema: s.yaml}', 'output-is-input'],
  ])('{%s} is refused', async (targets, code) => {
    const { yref, folder } = project({
      'yref.config.yaml': `targets: {${targets}}`,
      'a.yaml': '1',
      'b.yaml': '[!optional local.yaml, !reference-all "link/**/*.yaml"]',
      's.yaml': '{}',
      'd/keep': '',
      link: { link: 'd' },
    })
    const listing = () =>
      fs
        .readdirSync(folder, { recursive: true })
        .map((name) => [name, fs.lstatSync(path.join(folder, name)).mtimeMs])
    const before = listing()
    for (const line of ['build :a', 'check']) {
      expect(await yref(line)).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(`^error\\[${code}\\].*\\n  yref.config.yaml:1:`),
      })
    }
    expect(listing()).toEqual(before)
  })

  test('a glob makes a target of each entry', async () => {
    const { yref, read } = project({
      ...STAGES,
      'yref.config.yaml': 'targets: {all: {entry: envs/*.yaml, output: "dist/{name}.json"}}',
    })
    await yref('build :all')
    expect(['dev', 'prod'].map((name) => JSON.parse(read(`dist/${name}.json`)).db.host)).toEqual([
      'dev',
      'prod',
    ])
  })

  test('nothing is written if one target fails its schema, and a shared fault is told once', async () => {
    const { yref, has, write } = project({
      ...STAGES,
      'yref.config.yaml': CONFIG.replace('prod.json', 'prod.json, schema: s.yaml'),
      's.yaml': 'required: [x]',
    })
    expect([(await yref('build')).stderr, has('dist')]).toEqual([
      expect.stringMatching(/^error\[schema-violation\]/),
      false,
    ])
    write({ 'base.yaml': 'a: *gone' })
    expect((await yref('build')).stderr.match(/^error/gm)).toHaveLength(1)
  })

  test('-o makes folders, and --check and --schema work for a file', async () => {
    const { yref, read } = project({ 'a.yaml': 'a: 1', 's.yaml': 'required: [x]' })
    expect((await yref('a.yaml -o x/y/a.yaml --check')).status).toBe(1)
    expect(await yref('a.yaml -o x/y/a.yaml')).toEqual({ status: 0, stdout: '', stderr: '' })
    expect([read('x/y/a.yaml'), (await yref('a.yaml -o x/y/a.yaml --check')).status]).toEqual([
      'a: 1\n',
      0,
    ])
    expect(await yref('a.yaml --schema s.yaml')).toMatchObject({ status: 1, stdout: '' })
  })
})

describe('check', () => {
  const found = async ({ yref }, line) => {
    const { stdout, status } = await yref(`check ${line} --format json`.replace('  ', ' '))
    return [
      status,
      ...JSON.parse(stdout).map(
        ({ code, location }) => `${code} ${path.basename(location.path)}:${location.line}`,
      ),
    ]
  }

  test('in a folder, a fragment is judged only through its entry', async () => {
    const files = {
      'a-part.yaml': 'x: !append [1]',
      'z.yaml': '!deep-merge [!include a-part.yaml]',
      'sub/b.yaml': '*gone',
      'c.yaml': '!include d.yaml',
      'd.yaml': '!include c.yaml',
    }
    expect(await found(project(files), '.')).toEqual([
      1,
      'cycle d.yaml:1',
      'anchor-not-found b.yaml:1',
    ])
  })

  test('--unused finds files, anchors and secrets, and --strict fails on them', async () => {
    const home = project({
      'yref.config.yaml':
        'preset: home-assistant\ntargets: {a: {entry: a.yaml, output: out.yaml}, b: {entry: b.yaml}}',
      'a.yaml': '- &used 1\n- &idle [*used, !secret door]',
      'b.yaml': '!include part.yaml',
      'part.yaml': '1',
      'out.yaml': '1',
      'old/x.yaml': '1',
      'secrets.yaml': 'door: plum41\ngate: plum42',
    })
    const warnings = [
      'unused-file x.yaml:1',
      'unused-anchor a.yaml:2',
      'unused-secret secrets.yaml:2',
    ]
    expect(await found(home, '--unused')).toEqual([0, ...warnings])
    expect(await found(home, ':a --unused --strict')).toEqual([1, ...warnings])
    expect(await found(home, '--strict')).toEqual([0])
    expect((await home.yref('check --unused')).stderr).not.toContain('plum')
  })

  test('one bad target does not hide the others', async () => {
    const files = {
      'yref.config.yaml':
        'targets:\n  a: {entry: gone.yaml}\n  b: {entry: "no/*"}\n  c: {entry: c.yaml}',
      'c.yaml': '*x',
    }
    expect(await found(project(files), '')).toEqual([
      1,
      'file-not-found yref.config.yaml:3',
      'file-not-found yref.config.yaml:2',
      'anchor-not-found c.yaml:1',
    ])
  })

  test.each(['check', 'build'])(
    '%s with nothing to work on is a fault in the usage',
    async (line) => {
      expect(await project({}).yref(line)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('yref init'),
      })
    },
  )
})

test.each([
  ['a.b', 'no\n'],
  ['a.c', '1.10\n'],
  ['a.d', 'x\ny\n'],
  ['a', 'b: "no"\nc: 1.10\nd: |\n  x\n  y\n'],
  ['a.b --format json', '"no"\n'],
])('get %s', async (line, stdout) => {
  const { yref } = project({ 'a.yaml': 'a:\n  b: "no"\n  c: 1.10\n  d: |\n    x\n    y\n' })
  expect(await yref(`get a.yaml ${line}`)).toEqual({ status: 0, stdout, stderr: '' })
})
