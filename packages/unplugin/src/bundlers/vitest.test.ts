import { execFileSync, spawnSync } from 'node:child_process'
import { mkdirSync, symlinkSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { project } from '../../test/project.js'

const inRepository = (path: string) =>
  fileURLToPath(new URL(`../../../../${path}`, import.meta.url))

function tested(config = {}) {
  const files = project({
    '.gitignore': 'node_modules',
    'package.json': '{ "type": "module" }',
    'vitest.config.js': `import yref from '@yref/unplugin/vite'
      export default { plugins: [yref()], test: ${JSON.stringify({ globals: true, ...config })} }`,
    'app.test.js': `import data from './app.yaml'
      test('app', () => expect(data).toEqual([1, 'one', ['a', 'b']]))`,
    'other.test.js': `import data from './other.yaml'\ntest('other', () => expect(data).toBe(0))`,
    'other.yaml': '0',
    'app.yaml': '[!reference db.yaml, !reference now.yaml, !reference-all parts/*.yaml]',
    'db.yaml': '1',
    'one.yaml': 'one',
    'two.yaml': 'two',
    'parts/a.yaml': 'a',
    'parts/b.yaml': 'b',
  })
  files.link('now.yaml', 'one.yaml')
  mkdirSync(files.at('node_modules'))
  for (const name of ['@yref', 'vitest'])
    symlinkSync(inRepository(`node_modules/${name}`), files.at(`node_modules/${name}`), 'junction')
  /** How each test file that ran ended. */
  const vitest = (...args: string[]) => {
    const command = ['node_modules/vitest/vitest.mjs', ...args, '--run', '--reporter=tap-flat']
    const { stdout } = spawnSync(process.execPath, command, { cwd: files.root, encoding: 'utf8' })
    return [...stdout.matchAll(/^(ok|not ok) \d+ - (\w+)/gm)]
      .map(([, end, name]) => `${name} ${end}`)
      .sort()
  }
  return { ...files, vitest }
}

test('related finds the tests of an included file', () => {
  expect(tested().vitest('related', 'db.yaml')).toEqual(['app ok'])
})

test.skipIf(spawnSync('git', ['--version']).error).each([
  ['an edit', ({ write }) => write({ 'db.yaml': '2' })],
  ['a new match', ({ write }) => write({ 'parts/c.yaml': 'c' })],
  ['a lost match', ({ remove }) => remove('parts/b.yaml')],
  ['a repointed link', ({ link }) => link('now.yaml', 'two.yaml')],
])('--changed finds %s', (_name, change) => {
  const files = tested()
  const git = (...args: string[]) => execFileSync('git', args, { cwd: files.root })
  git('init', '-q')
  git('add', '.')
  git('-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '-qm', 'start')
  change(files)
  expect(files.vitest('--changed')).toEqual(['app not ok'])
})

test('fsModuleCache does not hide an edit', () => {
  const { vitest, write } = tested({ experimental: { fsModuleCache: true } })
  expect(vitest('app')).toEqual(['app ok'])
  write({ 'db.yaml': '2' })
  expect(vitest('app')).toEqual(['app not ok'])
})
