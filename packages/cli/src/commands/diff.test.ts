import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { onDisk } from '@yref/testing/files'
import { hasGit, repository } from '@yref/testing/repository'
import { run } from '@yref/testing/run'

async function changes(yref, line = '', from = '.') {
  const { stdout, stderr } = await yref(`diff --rev HEAD --format json ${line}`.trim(), from)
  expect(stderr).toBe('')
  return JSON.parse(stdout).map(({ target, entry, path, before, after }) =>
    [target, entry, path, JSON.stringify([before?.value, after?.value])].filter(Boolean).join(' '),
  )
}

test('two sides, stdin and the exit status', async () => {
  const folder = onDisk({ 'a.yaml': 'a: 1' })
  const yref = (line, stdin = '') => run(folder, ['yref', 'diff', ...line.split(' ')], { stdin })
  expect(await yref('a.yaml - --exit-code', 'a: 1')).toMatchObject({
    status: 0,
    stdout: 'no changes\n',
  })
  expect(await yref('a.yaml - --exit-code', 'a: 2')).toMatchObject({ status: 1, stderr: '' })
  expect(await yref('a.yaml -', 'a: 2')).toMatchObject({ status: 0 })
  expect(await yref('a.yaml -', 'a: [')).toMatchObject({ status: 1, stdout: '' })
  for (const line of ['a.yaml', '- -', 'a.yaml a.yaml --rev HEAD'])
    expect(await yref(line)).toMatchObject({ status: 2, stdout: '' })
})

describe.skipIf(!hasGit)('--rev (needs git)', () => {
  test('shows what an edit to the base does to each overlay', async () => {
    const overlay = (db) => `!deep-merge [!reference ../base.yaml, {db: ${db}}]`
    const { yref, write, commit } = repository({
      'base.yaml': 'db: {port: 1}',
      'envs/dev.yaml': overlay('{host: dev}'),
      'envs/prod.yaml': overlay('{host: prod}'),
      'envs/test.yaml': overlay('{port: 9}'),
    })
    await yref('init')
    await yref('build')
    commit()
    write({ 'base.yaml': 'db: {port: 2}' })
    expect(await changes(yref, '', 'envs')).toEqual(['dev db.port [1,2]', 'prod db.port [1,2]'])
    expect(await changes(yref, 'prod.yaml', 'envs')).toEqual(['db.port [1,2]'])
    expect((await yref('diff --rev HEAD --format markdown')).stdout).toBe(
      '### yref diff: 2 changes in 2 of 3 targets\n\n#### `:dev`, `:prod`: 1 change each\n\n' +
        '```diff\n@@ db.port @@\n- 1  # base.yaml:1:12\n+ 2  # base.yaml:1:12\n```\n',
    )
    expect((await yref('build --check')).status).toBe(1)
  })

  test('each side has its own project file, targets and files', async () => {
    const config = (v, name) =>
      `vars: {v: ${v}}\ntargets: {a: {entry: a.yaml}, ${name}: {entry: b.yaml}, g: {entry: g/*.yaml}}`
    const { yref, write, folder } = repository({
      'yref.config.yaml': config('x', 'old'),
      'a.yaml': '!format ${v}',
      'b.yaml': '1',
      'g/1.yaml': '1',
    })
    write({ 'yref.config.yaml': config('z', 'new'), 'g/2.yaml': '2' })
    fs.rmSync(path.join(folder, 'g/1.yaml'))
    expect(await changes(yref)).toEqual([
      'a . ["x","z"]',
      'new . [null,1]',
      'g g/2.yaml . [null,2]',
      'old . [1,null]',
      'g g/1.yaml . [1,null]',
    ])
    expect(await changes(yref, ':old')).toEqual(['old . [1,null]'])
    expect(await changes(yref, 'g/1.yaml')).toEqual(['. [1,null]'])
    expect((await yref('diff :nwe --rev HEAD')).stderr).toContain('unknown-target')
    expect((await yref('diff no.yaml --rev HEAD')).stderr).toContain('file-not-found')
  })

  test('links, ignored files, untracked files and files outside', async () => {
    const { yref, write, folder } = repository(
      {
        'out.yaml': 'o',
        'r/.gitignore': 'secrets.yaml\n*.local.yaml\n/private/',
        'r/a.yaml':
          '{s: !secret s, l: !include l.yaml, o: !include ../out.yaml, p: !include private/p.yaml, d: !include_dir_list d}',
        'r/secrets.yaml': 's: x',
        'r/private/p.yaml': 'p',
        'r/l.yaml': { link: 'one.yaml' },
        'r/one.yaml': '1',
        'r/d/a.yaml': 'a',
      },
      'r',
    )
    fs.rmSync(path.join(folder, 'l.yaml'))
    write({ 'l.yaml': { link: 'two.yaml' }, 'two.yaml': '2', 'd/m/x.local.yaml': 'm' })
    write({ 'd/n/a.local.yaml': 'local', 'd/n/b.yaml': 'new' })
    expect(await changes(yref, 'a.yaml --allow .. --preset home-assistant')).toEqual([
      'l [1,2]',
      'd[3] [null,"new"]',
    ])
    expect((await yref('diff ../out.yaml --rev HEAD')).stderr).toContain('outside this repository')
  })

  test('a submodule is read at its recorded commit', async () => {
    const { yref, write, git, commit, folder } = repository({ 'a.yaml': '!include lib/x.yaml' })
    write({ 'lib/x.yaml': '1' })
    git('-C', 'lib', 'init', '-q')
    commit('lib')
    commit()
    write({ 'lib/x.yaml': '2' })
    commit('lib')
    expect(await changes(yref, 'a.yaml')).toEqual(['. [1,2]'])
    fs.rmSync(path.join(folder, 'lib/.git'), { recursive: true })
    expect((await yref('diff a.yaml --rev HEAD')).stderr).toContain('at HEAD: the submodule "lib"')
  })

  test("the old project file needs trust too, and runs today's module", async () => {
    const { yref, write } = repository({
      'yref.config.yaml': 'plugins: [./p.mjs]\ntargets: {a: {entry: a.yaml}}',
      'p.mjs': 'export default { name: "p", tags: [{ name: "!p", scalar: () => 1 }] }',
      'a.yaml': '1',
    })
    write({
      'yref.config.yaml': 'targets: {a: {entry: a.yaml}}',
      'p.mjs': 'export default { name: "q", tags: [{ name: "!q", scalar: () => 1 }] }',
    })
    expect(await yref('diff --rev HEAD')).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('at HEAD: a project file that was only found cannot run'),
    })
    expect(await yref('diff --rev HEAD --trust')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('module-changed'),
    })
  })

  test('a large file is read whole, or refused by the limit', async () => {
    const text = `a: ${'x'.repeat(300_000)}\nb: `
    const { yref, write } = repository({ 'a.yaml': `${text}1` })
    write({ 'a.yaml': `${text}2` })
    expect(await changes(yref, 'a.yaml')).toEqual(['b [1,2]'])
    write({ 'a.yaml': 'b: 2' })
    expect((await yref('diff a.yaml --rev HEAD --max-file-bytes 1k')).stderr).toMatch(
      /limit-exceeded.*at HEAD/,
    )
  })

  test('runs no monitor, filter or pager', async () => {
    const { yref, write, git, folder } = repository({
      'a.yaml': '1',
      '.gitattributes': 'b.yaml filter=f',
      'b.yaml': '1',
    })
    for (const key of ['core.fsmonitor', 'core.pager', 'filter.f.clean', 'filter.f.smudge'])
      git('config', key, 'touch ran; cat')
    write({ 'a.yaml': '2', 'b.yaml': '2' })
    expect(await changes(yref, 'a.yaml')).toEqual(['. [1,2]'])
    expect((await yref('diff b.yaml --rev HEAD')).stderr).toContain('filtered-file')
    expect(fs.existsSync(path.join(folder, 'ran'))).toBe(false)
  })

  test('a bad revision, no git and no repository are clear errors', async () => {
    const { yref, folder } = repository({ 'a.yaml': '1' })
    for (const rev of ['nope', '--output=x', 'HEAD..HEAD', 'HEAD:a.yaml', 'HEAD\nHEAD'])
      expect(await yref(`diff a.yaml --rev=${rev}`)).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('git knows no revision'),
      })
    expect((await yref('diff a.yaml --rev HEAD', '.', { PATH: folder })).stderr).toContain(
      'cannot run git',
    )
    fs.rmSync(path.join(folder, '.git'), { recursive: true })
    expect((await yref('diff a.yaml --rev HEAD')).stderr).toContain('git-failed')
  })
})
