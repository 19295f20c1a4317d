import Module from 'node:module'
import path from 'node:path'
import { importConfig, importPlugins } from '../../project/src/options/user-modules.js'
import { describe, expect, test } from 'vitest'
import { onDisk } from '@yref/testing/files'
import { runProcess } from '@yref/testing/run'

const PLUGIN =
  "{ name: 'mine', tags: [{ name: '!up', scalar: async ({ text }) => text.toUpperCase() }] }"
const yref = (files, ...args) =>
  runProcess(onDisk({ 'app.yaml': '[!up a, !flatten [[1]]]', ...files }), ['yref', ...args])

test.each([
  ['an object', './p.mjs', { 'p.mjs': `export default ${PLUGIN}` }],
  ['a factory', 'p.mjs', { 'p.mjs': `export default () => (${PLUGIN})` }],
  ['a list, from CommonJS', 'p.cjs', { 'p.cjs': `module.exports = [${PLUGIN}]` }],
  [
    'a module that leaves a timer running',
    'p.mjs',
    { 'p.mjs': `setInterval(() => {}, 1000); export default ${PLUGIN}` },
  ],
  [
    "a package in the user's folder that only import can load",
    '@me/tags',
    {
      'node_modules/@me/tags/package.json': '{"exports": {"import": "./p.mjs"}}',
      'node_modules/@me/tags/p.mjs': `export default ${PLUGIN}`,
    },
  ],
])('--plugin takes %s', async (_name, name, files) => {
  expect(await yref(files, 'app.yaml', '--plugin', name)).toEqual({
    stdout: '- A\n- - 1\n',
    stderr: '',
    status: 0,
  })
})

test("a plugin's own copy of core works with the bundled one", async () => {
  const plugin = `
    import { defineTag, OMIT, toJson, YrefError } from '${new URL('../../core/dist/node.js', import.meta.url)}'
    const json = defineTag({ name: '!json', sequence: (node) => [OMIT, toJson(node, { indent: 0 })] })
    const tryOpen = defineTag({ name: '!try', *scalar(node, ctx) {
      try { yield* ctx.open(node.text) } catch (error) { throw new YrefError('mine', String(error instanceof YrefError)) }
    } })
    export default { name: 'mine', tags: [json, tryOpen] }`
  expect(
    (await yref({ 'p.mjs': plugin, 'app.yaml': '!json [1]' }, 'app.yaml', '--plugin', 'p.mjs'))
      .stdout,
  ).toBe('- "[1]"\n')
  expect(
    (await yref({ 'p.mjs': plugin, 'app.yaml': '!try gone' }, 'app.yaml', '--plugin', 'p.mjs'))
      .stderr,
  ).toMatch(/^error\[mine\]: true\n {2}app.yaml:1:1/)
})

describe('with only the command installed', () => {
  const TAG = "defineTag({ name: '!up', scalar: ({ text }) => text.toUpperCase() })"
  const IMPORTS = `import { defineTag } from '@yref/core'; export default { name: 'mine', tags: [${TAG}] }`
  const REQUIRES = `const { defineTag } = require('@yref/core'); module.exports = { name: 'mine', tags: [${TAG}] }`
  const both = [
    ['p.mjs', IMPORTS],
    ['p.cjs', REQUIRES],
  ]

  test.each(both)('%s gets core', async (name, text) => {
    expect(await yref({ [name]: text }, 'app.yaml', '--plugin', name)).toEqual({
      stdout: '- A\n- - 1\n',
      stderr: '',
      status: 0,
    })
  })

  test('a module gets every dialect, and one core that can read and glob', async () => {
    const config = `
      import assert from 'node:assert'
      import { createRequire } from 'node:module'
      import { createLoader } from '@yref/core'
      import { include, preset } from '@yref/include'
      import { io } from '@yref/io'
      import { reference } from '@yref/reference'
      import { xref } from '@yref/xref'
      assert.equal(createRequire(import.meta.url)('@yref/core').createLoader, createLoader)
      const loader = createLoader({ plugins: [include(), io(), reference(), xref()] })
      assert.deepEqual(loader.loadSync('all.yaml'), [{ a: 1 }])
      export default preset()`
    const files = {
      'c.mjs': config,
      'all.yaml': '!reference-all "d/**/*.yaml"',
      'd/e/a.yaml': 'a: 1',
      'app.yaml': '!include e.yaml',
      'e.yaml': '',
    }
    expect(await yref(files, 'app.yaml', '--config', 'c.mjs')).toEqual({
      stdout: '{}\n',
      stderr: '',
      status: 0,
    })
  })

  test.each(both)("%s gets the user's own copy, if there is one", async (name, text) => {
    const own = "exports.defineTag = (tag) => ({ ...tag, scalar: () => 'own' })"
    const files = { [name]: text, 'node_modules/@yref/core/index.js': own }
    expect((await yref(files, 'app.yaml', '--plugin', name)).stdout).toBe('- own\n- - 1\n')
  })

  test('an ES module that is required gets core, or says what Node lacks', async () => {
    const files = { 'p.cjs': "module.exports = require('./p.mjs').default", 'p.mjs': IMPORTS }
    const { stdout, stderr } = await yref(files, 'app.yaml', '--plugin', 'p.cjs')
    if ('registerHooks' in Module) expect(stdout).toBe('- A\n- - 1\n')
    else expect(stdout + stderr).toMatch(/^- A\n|help: install @yref\/core, or use Node 22\.15/)
  })

  test.each(both)('%s still misses any other package', async (name, text) => {
    const files = { [name]: text.replace('@yref/core', '@yref/none') }
    expect(await yref(files, 'app.yaml', '--plugin', name)).toMatchObject({
      stderr: expect.stringMatching(/Cannot find (package|module) '@yref\/none'/),
      status: 2,
    })
  })
})

describe('a module in the wrong format', () => {
  const COMMONJS = { 'package.json': '{"type": "commonjs"}' }

  test.each([
    ['p.js', { ...COMMONJS, 'p.js': 'export default {}' }, /p\.js as CommonJS.*"type": "module"/],
    [
      'p.mjs',
      { ...COMMONJS, 'p.mjs': "import './tag.js'", 'tag.js': "import '@yref/core'" },
      /tag\.js as CommonJS/,
    ],
    ['p.cjs', { 'p.cjs': 'export default {}' }, /p\.cjs as CommonJS, because of its extension/],
    [
      'p.js',
      { 'package.json': '{"type": "module"}', 'p.js': 'module.exports = {}' },
      /p\.js as an ES module.*\.cjs/,
    ],
  ])('%s names the cause (%#)', async (name, files, help) => {
    expect(await yref(files, 'app.yaml', '--plugin', name)).toEqual({
      stdout: '',
      stderr: expect.stringMatching(help),
      status: 2,
    })
  })

  test('is not blamed for a plain mistake', async () => {
    const { stderr } = await yref(
      { 'p.mjs': '{ export default 1 }' },
      'app.yaml',
      '--plugin',
      'p.mjs',
    )
    expect(stderr).toContain("Unexpected token 'export'")
    expect(stderr).not.toContain('CommonJS')
  })
})

test('a path or a package name starts from the folder that is given', async () => {
  const folder = onDisk({
    'c.mjs': "export default { scalars: '1.1' }",
    'node_modules/tags/index.js': `module.exports = ${PLUGIN}`,
  })
  expect(await importConfig('c.mjs', folder)).toEqual({
    value: { scalars: '1.1' },
    file: path.join(folder, 'c.mjs'),
  })
  expect((await importPlugins('tags', folder)).value).toMatchObject([{ name: 'mine' }])
  await expect(importConfig('c.mjs')).rejects.toThrow('nor a package here')
  await expect(importPlugins('none', folder)).rejects.toThrow(`${path.basename(folder)}"`)
})

describe('--config', () => {
  test('adds to the defaults, and flags win over it', async () => {
    const files = {
      'c.mjs': `export default { plugins: [${PLUGIN}], scalars: '1.1', unknownTags: 'error' }`,
      'app.yaml': '[!up a, !flatten [on], !Ref b]',
    }
    expect(
      (
        await yref(
          files,
          'app.yaml',
          '--config',
          'c.mjs',
          '--unknown-tags',
          'keep',
          '--format',
          'jsonl',
        )
      ).stdout,
    ).toBe('["A",[true],{"!Ref":"b"}]\n')
  })

  test("may export a dialect's preset, which replaces the built-in one", async () => {
    const config = `import { preset } from '${new URL('../../include/dist/index.js', import.meta.url)}'; export default preset()`
    expect(
      (
        await yref(
          { 'c.mjs': config, 'app.yaml': '!include e.yaml', 'e.yaml': '' },
          'app.yaml',
          '--config',
          'c.mjs',
        )
      ).stdout,
    ).toBe('{}\n')
  })
})

test.each([
  ['--plugin', undefined, /neither a file nor a package/],
  ['--plugin', 'export const plugin = {}', /no default export\n.*must be a plugin such as/],
  ['--plugin', 'export default 1', /must be an object with a name\n.*must be a plugin such as/],
  ['--plugin', 'export default {', /cannot load the plugin "m.mjs"/],
  [
    '--plugin',
    "export default { name: 'mine', tags: [{ name: '!merge', scalar() {} }] }",
    /"reference" and "mine" both claim !merge/,
  ],
  ['--config', 'export default []', /is an array\n.*must be loader options/],
  [
    '--config',
    'export default { plugin: [] }',
    /unknown option "plugin"\n.*did you mean "plugins"/,
  ],
])('%s of %s says what was expected', async (flag, text, message) => {
  const result = await yref(text === undefined ? {} : { 'm.mjs': text }, 'app.yaml', flag, 'm.mjs')
  expect(result).toEqual({ stdout: '', stderr: expect.stringMatching(message), status: 2 })
  expect(result.stderr).not.toMatch(/^\s+at /m)
})

test('a promise that never settles is an error, not an empty success', async () => {
  const plugin =
    "export default { name: 'mine', tags: [{ name: '!up', scalar: () => new Promise(() => {}) }] }"
  expect(await yref({ 'p.mjs': plugin }, 'app.yaml', '--plugin', 'p.mjs')).toEqual({
    stdout: '',
    stderr: expect.stringContaining('never settled'),
    status: 1,
  })
})

test("yref tags lists a plugin's tags, for people and for VS Code", async () => {
  const args = [
    { 'p.mjs': `export default ${PLUGIN}` },
    'tags',
    '--preset',
    'yamlplus',
    '--plugin',
    'p.mjs',
  ]
  expect((await yref(...args)).stdout).toMatch(/^xref\n {2}!xref "FILE"[^]*\nmine\n {2}!up TEXT\n$/)
  expect(JSON.parse((await yref(...args, '--format', 'vscode')).stdout)).toEqual({
    'yaml.customTags': ['!xref scalar', '!up scalar'],
  })
})
