import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { onDisk } from '@yref/testing/files'
import { project } from '@yref/testing/project'
import { hasGit, repository } from '@yref/testing/repository'
import { run, runProcess } from '@yref/testing/run'

test('edits of different keys at once all land, and leave nothing behind', async () => {
  const keys = [...'abcdefgh']
  const lines = (value) => keys.map((key) => `${key}: ${value}\n`).join('')
  const { at, all } = project({ 'app.yaml': lines(0) })
  const results = await Promise.all(
    keys.map((key) => runProcess(at('.'), ['yref', 'set', 'app.yaml', key, '1'])),
  )
  expect(results.map(({ status }) => status)).toEqual(keys.map(() => 0))
  expect(all()).toEqual({ 'app.yaml': lines(1) })
})

// Windows has no signals that a process could hold back.
describe.skipIf(process.platform === 'win32')('a move that is cut short', () => {
  const tree = (db) => ({
    'app.yaml': 'n: 1\nparts: !include_dir_list parts',
    [db]: 'host: h',
    ...Object.fromEntries([1, 2, 3].map((n) => [`parts/${n}.yaml`, `!include ../${db}`])),
  })

  /** Runs `mv`, in which some code takes the place of the renames from the nth on. */
  function moveUntil(folder, nth, code) {
    const preload = `const fs = require('fs'), rename = fs.renameSync; let count = 0
      fs.renameSync = (...args) => { if (++count >= ${nth}) { ${code} } return rename(...args) }`
    const node = ['--require', path.join(onDisk({ 'preload.cjs': preload }), 'preload.cjs')]
    return run(folder, ['yref', 'mv', 'db.yaml', 'lib/data.yaml'], { node })
  }
  const KILL = "process.kill(process.pid, 'SIGKILL')"
  const setAgain = (folder) => run(folder, ['yref', 'set', 'app.yaml', 'n', '1'])

  test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('by %s is finished first', async (signal) => {
    const { at, all } = project(tree('db.yaml'))
    const { status } = await moveUntil(at('.'), 3, `process.kill(process.pid, '${signal}')`)
    expect([status, all()]).toEqual([null, tree('lib/data.yaml')])
  })

  test.each([2, 3, 4])('by a hard kill at step %i is undone by the next edit', async (nth) => {
    const { at, all } = project(tree('db.yaml'))
    await moveUntil(at('.'), nth, KILL)
    expect(await setAgain(at('.'))).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('unfinished-edit'),
    })
    expect(all()).toEqual(tree('db.yaml'))
    expect(fs.existsSync(at('lib'))).toBe(false)
  })

  test.each([
    'app.yaml',
    'check app.yaml',
    'explain app.yaml n',
    'deps app.yaml',
    'diff app.yaml app.yaml',
  ])('by a hard kill is told of by yref %s', async (line) => {
    const { at } = project(tree('db.yaml'))
    await moveUntil(at('.'), 3, KILL)
    const { stderr } = await run(at('.'), ['yref', ...line.split(' ')])
    expect(stderr).toContain('[unfinished-edit]')
  })

  test('by a full disk is undone by the next edit', async () => {
    const { at, all } = project(tree('db.yaml'))
    const full =
      "throw Object.assign(new Error('ENOSPC: no space left, rename'), { code: 'ENOSPC' })"
    expect((await moveUntil(at('.'), 3, full)).stderr).toContain('no space left')
    expect((await setAgain(at('.'))).status).toBe(0)
    expect(all()).toEqual(tree('db.yaml'))
  })

  test('is not undone over what was written since', async () => {
    const { at, all } = project(tree('db.yaml'))
    await moveUntil(at('.'), 3, KILL)
    fs.writeFileSync(at('parts/1.yaml'), 'mine')
    expect(await setAgain(at('.'))).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/1.yaml" has changed since[^]*\.yref-journal/),
    })
    expect(all()['parts/1.yaml']).toBe('mine')
  })

  test.each(['../outside.yaml', '.git/config', 'link.yaml'])(
    'a journal that came with a repository cannot write %s',
    async (name) => {
      const journal = {
        pid: 1,
        moves: [],
        changes: [
          { path: name, before: btoa('evil'), after: btoa('good') },
          { path: 'app.yaml', before: btoa('n: 1'), after: '' },
        ],
      }
      const { at, all } = project({
        'outside.yaml': 'good',
        'p/.git/config': 'good',
        'p/link.yaml': { link: '../outside.yaml' },
        'p/app.yaml': 'n: 1',
        'p/.yref-journal': JSON.stringify(journal),
      })
      const before = all()
      expect((await setAgain(at('p'))).stderr).toContain('leads outside the project')
      expect(all()).toEqual(before)
    },
  )
})

describe.skipIf(!hasGit)('in a repository', () => {
  test('a patch from a subfolder applies there', async () => {
    const { yref, git, folder, write } = repository({
      'conf/app.yaml': 'a: !include db.yaml\n',
      'conf/db.yaml': '1\n',
    })
    write({ 'move.patch': (await yref('mv db.yaml data.yaml --dry-run', 'conf')).stdout })
    git('-C', 'conf', 'apply', '../move.patch')
    expect(fs.readFileSync(path.join(folder, 'conf/app.yaml'), 'utf8')).toBe(
      'a: !include data.yaml\n',
    )
    expect((await yref('conf/app.yaml')).stdout).toBe('a: 1\n')
  })

  test('mv sees every YAML file, and names the project that it cannot', async () => {
    const users = [
      'top.yaml',
      '.github/a.yml',
      'ignored/a.yaml',
      'nested/a.yaml',
      'nested/spare.yaml',
    ]
    const text = (name, file) => `!include ${path.posix.relative(path.posix.dirname(name), file)}`
    const { yref, git, folder } = repository({
      ...Object.fromEntries(users.map((name) => [name, text(name, 'parts/db.yaml')])),
      '.gitignore': 'ignored/',
      'nested/yref.config.yaml': 'targets: {a: {entry: a.yaml}}',
      'chart/templates/a.yaml': '{{- if .Values.a }}\na: [',
      'parts/db.yaml': '1',
    })
    git('add', '-f', 'ignored')
    const { status, stderr } = await yref(`mv db.yaml data.yaml --allow ${folder}`, 'parts')
    expect([status, stderr.includes('warning')]).toEqual([0, false])
    for (const name of users)
      expect(fs.readFileSync(path.join(folder, name), 'utf8')).toBe(text(name, 'parts/data.yaml'))

    fs.writeFileSync(path.join(folder, 'nested/yref.config.yaml'), 'plugins: [./p.mjs]')
    expect(await yref('mv data.yaml db.yaml', 'parts')).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/not-checked.*nested.yref.config.yaml/),
    })
  })

  test('a link that was only found leads nowhere', async () => {
    const { yref, write, folder } = repository(
      {
        'private.yaml': 'key: [hunter2',
        'user.yaml': '!include p/db.yaml',
        'p/db.yaml': '1',
        'p/yref.config.yaml': 'targets: {all: {entry: db.yaml}}',
        'p/a.yaml': { link: '../private.yaml' },
        'p/b.yaml': { link: '../user.yaml' },
        'p/c.yaml': { link: '.git/config' },
      },
      'p',
    )
    write({ '.git/config': '[core]\n# hunter2\n[user]\nname = hunter2' })
    for (const line of ['check .', 'check . --unused', 'diff --rev HEAD', 'mv db.yaml data.yaml'])
      expect(await yref(line), line).toMatchObject({
        status: 0,
        stderr: expect.not.stringContaining('hunter2'),
      })
    expect(fs.readFileSync(path.join(folder, '../user.yaml'), 'utf8')).toBe('!include p/db.yaml')
  })

  test.each([
    ['hooks/pre-commit', ['config', 'core.hooksPath', 'hooks']],
    ['.husky/pre-commit', ['config', 'core.hooksPath', '.husky/_']],
    ['store/config', ['init', '-q', '--separate-git-dir', 'store']],
  ])('a project file that was only found cannot write %s', async (output, setUp) => {
    const { yref, git } = repository({
      'yref.config.yaml': `targets: {a: {entry: a.yaml, output: ${output}}}`,
      'a.yaml': '1',
    })
    git(...setUp)
    expect(await yref('build')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--trust'),
    })
    expect((await yref('build --trust')).status).toBe(0)
  })

  test("git's config is read only with --allow", async () => {
    const { yref, write, git } = repository({
      'a.yaml': '!text .git/config',
      'head.yaml': '!text .git/HEAD',
      link: { link: '.git/config' },
    })
    expect((await yref('a.yaml')).stderr).toContain('--allow')
    for (const line of ['a.yaml --allow .git/config', 'a.yaml --allow .git', 'head.yaml'])
      expect((await yref(line)).status).toBe(0)
    write({ 'a.yaml': '!text link' })
    expect((await yref('a.yaml')).stderr).toContain('--allow')
    git('init', '-q', '--separate-git-dir', 'store')
    write({ 'a.yaml': '!text store/config' })
    expect((await yref('a.yaml')).stderr).toContain('--allow')
    write({ 'yref.config.yaml': 'allow: [store]' })
    expect((await yref('a.yaml')).stderr).toContain('--trust')
  })

  test('init gives secrets no output, and build warns of one that git would commit', async () => {
    const { yref, write, folder } = repository({
      'configuration.yaml': 'default_config:\na: !secret a',
      'secrets.yaml': 'a: 1',
    })
    expect((await yref('init')).stderr).toContain(':configuration holds secrets')
    expect(fs.readFileSync(path.join(folder, 'yref.config.yaml'), 'utf8')).not.toContain('output:')
    expect((await yref(':configuration -o out.yaml')).stderr).toContain('exposed-secret')
    write({ '.gitignore': 'out.yaml' })
    expect(await yref(':configuration -o out.yaml')).toMatchObject({
      status: 0,
      stderr: expect.not.stringContaining('warning'),
    })
  })
})
