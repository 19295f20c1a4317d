import { describe, expect, test } from 'vitest'
import { onDisk } from '../../core/test/files.js'
import { run } from './run.js'

const PLUGIN =
  "{ name: 'mine', tags: [{ name: '!up', scalar: async ({ text }) => text.toUpperCase() }] }"
const yref = (files, ...args) =>
  run(onDisk({ 'app.yaml': '[!up a, !flatten [[1]]]', ...files }), ['yref', ...args])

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
