// git is the oracle: a file has changed for `diff --rev` exactly if it has for `git diff`.
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { onDisk } from '@yref/testing/files'
import { hasGit, repository } from '@yref/testing/repository'

const SCRIPT = { 'app.yaml': 'script: !text run.sh\n', 'run.sh': 'one\ntwo\n' }

/** The exit status of both tools, after making sure that they agree. */
async function agreed({ git, yref }, from = '.', env = {}) {
  const status = git('-C', from, 'diff', 'HEAD', '--numstat').length > 0 ? 1 : 0
  expect(await yref('diff app.yaml --rev HEAD --exit-code', from, env)).toMatchObject({
    status,
    stderr: '',
  })
  return status
}

describe.skipIf(!hasGit)('--rev (needs git)', () => {
  test.each([
    ['true', '', 0],
    ['input', '', 0],
    ['false', '*.sh eol=crlf', 0],
    ['false', '* text=auto', 0],
    ['true', '*.sh -text', 1],
    ['false', '', 1],
  ])('CRLF on the disk, with core.autocrlf=%s and %j', async (autocrlf, attributes, status) => {
    const repo = repository({ ...SCRIPT, '.gitattributes': attributes })
    repo.git('config', 'core.autocrlf', autocrlf)
    repo.write({ 'run.sh': 'one\r\ntwo\r\n' })
    expect(await agreed(repo)).toBe(status)
    repo.write({ 'run.sh': 'one\r\nthree\r\n' })
    expect(await agreed(repo)).toBe(1)
  })

  test('what a sparse checkout leaves out is not removed', async () => {
    const repo = repository({
      'app.yaml': '!reference-all "*/*.yaml"',
      'here/a.yaml': '1',
      'away/b.yaml': '2',
    })
    repo.git('sparse-checkout', 'set', 'here')
    expect(fs.existsSync(path.join(repo.folder, 'away'))).toBe(false)
    expect(await agreed(repo)).toBe(0)
    repo.write({ 'here/a.yaml': '3' })
    expect(await agreed(repo)).toBe(1)
  })

  test.each([
    [', output: "dist/{name}.json"', 'port: 80', /no change/i],
    ['', 'port: 80', /no change/i],
    [', output: "dist/{name}.json"', 'port: 81', /1 change/],
  ])("a glob's entries are followed to another folder: %j, %j", async (output, text, said) => {
    const repo = repository({
      'yref.config.yaml': `targets:\n  app: {entry: envs/*.yaml${output}}\n`,
      'envs/dev.yaml': 'port: 80',
    })
    await repo.yref('mv envs stages')
    repo.write({ 'stages/dev.yaml': text })
    const { stdout, stderr } = await repo.yref('diff --rev HEAD')
    expect(stdout + stderr).toMatch(said)
  })

  test('inside a hook of a linked work tree', async () => {
    const repo = repository({ 'main/conf/app.yaml': 'a: 1' }, 'main')
    repo.git('worktree', 'add', '-q', '../linked')
    const GIT_DIR = String(repo.git('-C', '../linked', 'rev-parse', '--absolute-git-dir')).trim()
    const env = { GIT_DIR, GIT_INDEX_FILE: path.join(GIT_DIR, 'index') }
    expect(await agreed(repo, '../linked/conf', env)).toBe(0)
    repo.write({ '../linked/conf/app.yaml': 'a: 2' })
    expect(await agreed(repo, '../linked/conf', env)).toBe(1)
  })

  test('a submodule that moved is read from where git keeps it', async () => {
    const library = repository({ 'db.yaml': 'port: 1' })
    const repo = repository({ 'app.yaml': '!include old/db.yaml' })
    repo.git('-c', 'protocol.file.allow=always', 'submodule', 'add', '-q', library.folder, 'old')
    repo.commit()
    repo.git('mv', 'old', 'new')
    repo.write({ 'app.yaml': '!include new/db.yaml' })
    const diff = () => repo.yref('diff app.yaml --rev HEAD --exit-code')
    expect(await diff()).toMatchObject({ status: 0, stderr: '' })
    repo.write({ 'new/db.yaml': 'port: 2' })
    expect(await diff()).toMatchObject({ status: 1, stdout: expect.stringContaining('port') })
  })

  test("--config in another repository compares with that one's revision", async () => {
    const other = repository({ 'yref.config.yaml': 'targets: {a: {entry: a.yaml}}', 'a.yaml': '1' })
    const config = path.join(other.folder, 'yref.config.yaml')
    for (const from of [repository({ 'b.yaml': '' }).folder, onDisk({})]) {
      const diff = () =>
        other.yref(
          `diff --rev HEAD --exit-code --config ${config}`,
          path.relative(other.folder, from),
        )
      other.write({ 'a.yaml': '1' })
      expect(await diff()).toMatchObject({ status: 0, stderr: '' })
      other.write({ 'a.yaml': '2' })
      expect(await diff()).toMatchObject({ status: 1, stderr: '' })
    }
  })

  test('a file under a filter gets a warning, and the filter is not run', async () => {
    const repo = repository({ ...SCRIPT, '.gitattributes': '*.sh filter=lfs' })
    repo.git('config', 'filter.lfs.smudge', 'touch ran; cat')
    repo.write({ 'run.sh': 'what the pointer stands for' })
    expect(await repo.yref('diff app.yaml --rev HEAD --exit-code')).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/filtered-file.*run\.sh/),
    })
    expect(fs.existsSync(path.join(repo.folder, 'ran'))).toBe(false)
  })
})
