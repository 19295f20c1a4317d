import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { toValue } from '@yref/core'
import { watch } from '@yref/cli'
import { onDisk, writeFiles } from '@yref/testing/files'
import { run } from '@yref/testing/run'
import { withSlashes } from '@yref/testing/platform'
import includeOr from './released-tags/include-or.js'
import { find, PACKAGES, read, ROOT } from './pages.js'

const RELEASED = path.join(ROOT, 'docs/test/released-tags')

test.each(find('docs/examples/tags/*.js'))('%s is short', (name) => {
  expect(read(name).split('\n').length).toBeLessThanOrEqual(25)
})

test('a watcher notices when the file of !include-or appears', async () => {
  const folder = onDisk({ 'app.yaml': read('docs/test/released-tags/include-or.yaml') })
  let value
  const watcher = watch(
    path.join(folder, 'app.yaml'),
    { plugins: [includeOr] },
    ({ documents }) => (value = toValue(documents[0])),
  )
  await expect.poll(() => value, { timeout: 20_000 }).toEqual({ local: { debug: false } })
  writeFiles(folder, { 'local.yaml': 'debug: true' })
  await expect.poll(() => value, { timeout: 20_000 }).toEqual({ local: { debug: true } })
  await watcher.close()
})

// An earlier manual offered these for copying, under names that @yref/overlay has now.
test.each([
  ['env', { user: 'deploy', port: 8080 }],
  ['text', { banner: 'Welcome.\nMind the step.\n' }],
  ['deep-merge', { db: { host: 'localhost', port: 6432 } }],
  ['include-or', { local: { debug: false } }],
])('the copied example %s still loads', async (name, value) => {
  const line = ['yref', `${name}.yaml`, '--plugin', `./${name}.js`, '--format', 'json']
  const { stdout, stderr } = await run(RELEASED, line, { env: { SHOP_USER: 'deploy' } })
  expect([JSON.parse(stdout), stderr]).toEqual([value, ''])
})

test.each([[[]], [['--plugin', '@yref/overlay']]])('a copied tag wins, with %j', async (flags) => {
  const stdin = '[!deep-merge [{a: [1]}, {a: 2}], !format "$$"]'
  const line = ['yref', '-', '--plugin', './deep-merge.js', '--format', 'jsonl', ...flags]
  expect((await run(RELEASED, line, { stdin })).stdout).toBe('[{"a":2},"$"]\n')
})

describe.each([
  ['a typo', '../versions/v1.2/polcies.yml'],
  ['one "../" too many', '../../versions/v1.2/policies.yml'],
  ['both', '../../versions/v1.2/polcies.yml'],
])('the three layers, with %s', (_name, written) => {
  test.each(['.', 'global'])('get the right path as help, when %s is allowed', async (allowed) => {
    const folder = onDisk({})
    fs.cpSync(path.join(ROOT, 'docs/examples/io'), folder, { recursive: true })
    writeFiles(folder, { 'global/stable/index.yml': `#!import ${written} as v\n` })
    const { stderr } = await run(folder, ['yref', 'teams/search/job.yml', '--allow', allowed])
    expect(withSlashes(stderr)).toMatch(
      / {2}global\/stable\/index.yml:1:1\n[^]*help: did you mean "..\/versions\/v1.2\/policies.yml"\?/,
    )
  })
})

test.each(PACKAGES)('the example of $manifest.name runs', ({ folder, manifest }) => {
  const example = /@example\n \* ```js\n([^]*?) \* ```/.exec(read(`${folder}/src/index.ts`))[1]
  const code = example.replace(/^ \* ?/gm, '')
  if (manifest.name === '@yref/conformance')
    return expect(code).toBe(read('docs/examples/plugin-package/duration.test.js'))
  const { status, stderr } = spawnSync(process.execPath, ['--input-type=module', '--eval', code], {
    cwd: path.join(ROOT, 'docs/examples/hello'),
    encoding: 'utf8',
  })
  // With no client, the server ends as the protocol says: with 1, since none asked it to.
  expect([status, stderr]).toEqual([manifest.name === '@yref/language-server' ? 1 : 0, ''])
})
