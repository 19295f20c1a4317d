// What every verb gets from the mechanism.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { nodeFs } from '@yref/core'
import { check, extract, factor, move, set, unset } from '@yref/project'
import { project, refusal } from '@yref/testing/project'
import { describe, expect, test, vi } from 'vitest'

const isWindows = process.platform === 'win32'
const codesOf = ({ warnings }) => warnings.map(({ code }) => code)
const APP = 'db: &db {host: h}\nname: a\n'
const OTHER = 'db: {host: h}\nname: b\n'

const VERBS = {
  set: (workspace) => set(workspace, 'app.yaml', 'db.host', 'x'),
  unset: (workspace) => unset(workspace, 'app.yaml', 'db'),
  extract: (workspace) => extract(workspace, 'app.yaml', 'db', 'new/base.yaml'),
  factor: (workspace) => factor(workspace, ['app.yaml', 'other.yaml'], 'new'),
  mv: (workspace) => move(workspace, 'app.yaml', 'new/base.yaml'),
}
const run = (verb, more = {}, options = {}) => {
  const made = project({ 'app.yaml': APP, 'other.yaml': OTHER, ...more }, options)
  return { ...made, before: made.all(), start: () => VERBS[verb](made.workspace) }
}

test.each([
  [(workspace) => set(workspace, ':app', 'db.host', 'x'), 'shared-value'],
  [(workspace) => unset(workspace, ':app', 'db'), 'would-change'],
  [(workspace) => extract(workspace, 'db.yaml', '.', 'new.yaml'), 'would-change'],
])('a reader in a dot folder is seen, beside the targets: %#', async (edit, code) => {
  const { workspace, all, before } = run('', {
    'yref.config.yaml': 'targets: {app: {entry: app.yaml}}',
    'app.yaml': '!include db.yaml',
    'db.yaml': APP,
    '.github/ci.yaml': '!reference {path: ../db.yaml, anchor: db}',
  })
  await expect(edit(workspace)).rejects.toMatchObject({
    code,
    message: expect.stringContaining('.github/ci.yaml'),
  })
  expect(all()).toEqual(before)
})

test.each(['extract', 'factor', 'mv'])(
  '%s adds no file to a folder that an entry globs',
  async (verb) => {
    const { start, all, before } = run(verb, {
      '.ci/all.yaml': '!include_dir_list ../new',
      'new/p.yaml': '1',
    })
    await expect(start()).rejects.toMatchObject({ code: 'would-change' })
    expect(all()).toEqual(before)
  },
)

test.each(['extract', 'factor', 'mv'])('%s puts no file where a target writes', async (verb) => {
  const { start, all, before } = run(verb, {
    'yref.config.yaml': 'targets: {o: {entry: other.yaml, output: new/base.yaml}}',
  })
  await expect(start()).rejects.toMatchObject({ code: 'output-is-input', location: { line: 1 } })
  expect(all()).toEqual(before)
})

test.each(['set', 'unset', 'extract'])(
  '%s warns that a build undoes an edit of an output',
  async (verb) => {
    const { start } = run(verb, {
      'yref.config.yaml': 'targets: {o: {entry: other.yaml, output: app.yaml}}',
    })
    expect((await start()).warnings).toMatchObject([
      { code: 'edited-output', help: expect.stringContaining('other.yaml') },
    ])
  },
)

test.each(['extract', 'factor'])(
  '%s takes no text from a file that a secrets file includes',
  async (verb) => {
    const { start, all, before } = run(verb, { 'secrets.yaml': 'all: !include app.yaml' })
    await expect(start()).rejects.toMatchObject({
      code: 'not-editable',
      message: expect.stringContaining('is secret'),
    })
    expect(all()).toEqual(before)
  },
)

test.each([
  [(workspace) => move(workspace, 'secrets.yaml', 'private.yaml'), ['private.yaml', 'app.yaml']],
  [(workspace) => unset(workspace, 'secrets.yaml', 'all'), ['app.yaml']],
  [(workspace) => move(workspace, 'secrets.yaml', 'conf/secrets.yaml'), []],
])('the end of secrecy gets a warning: %#', async (edit, names) => {
  const { workspace } = run('', { 'secrets.yaml': 'all: !include app.yaml\nk: 1' })
  const exposed = (await edit(workspace)).warnings.filter(({ code }) => code === 'exposed-secret')
  expect(exposed.map(({ message }) => /(\w+\.yaml)"/.exec(message)[1])).toEqual(names)
})

test.each(['extract', 'factor'])(
  '%s warns if git ignores the old file and not the new',
  async (verb) => {
    const { start } = run(verb, { '.git/x': '', '.gitignore': '/app.yaml' })
    expect(codesOf(await start())).toEqual(['exposed-secret'])
  },
)

// Windows has no modes for others.
test.skipIf(isWindows).each(['extract', 'factor'])(
  '%s keeps a private file private',
  async (verb) => {
    const { start, at } = run(verb)
    fs.chmodSync(at('app.yaml'), 0o600)
    await start()
    expect(fs.statSync(at('new/base.yaml')).mode & 0o777).toBe(0o600)
  },
)

// Windows refuses to replace such a file.
test.skipIf(isWindows)('a read-only file gets a warning, and stays so', async () => {
  const { start, at } = run('set')
  fs.chmodSync(at('app.yaml'), 0o444)
  expect(codesOf(await start())).toEqual(['read-only'])
  expect(fs.statSync(at('app.yaml')).mode & 0o777).toBe(0o444)
})

describe('a folder that cannot be listed', () => {
  function failingWith(code) {
    const disk = nodeFs()
    const list = (folder) => {
      if (folder.endsWith('closed')) throw Object.assign(new Error(code), { code })
      return disk.list(folder)
    }
    return { fs: { ...disk, async: undefined, list } }
  }

  test.each(Object.keys(VERBS))('gets a warning from %s', async (verb) => {
    const { start } = run(verb, { 'closed/a.yaml': '' }, failingWith('EACCES'))
    expect((await start()).warnings).toMatchObject([
      { code: 'not-checked', message: expect.stringContaining('closed') },
    ])
  })

  test('gets one from check', async () => {
    const { workspace } = run('', { 'closed/a.yaml': '' }, failingWith('EACCES'))
    expect((await check(workspace, ['.'])).diagnostics).toMatchObject([{ code: 'not-checked' }])
  })

  test('stops an edit if the disk is at fault', async () => {
    const { start, all, before } = run('set', { 'closed/a.yaml': '' }, failingWith('EIO'))
    await expect(start()).rejects.toMatchObject({ code: 'EIO' })
    expect(all()).toEqual(before)
  })
})

test('a lock that cannot be placed on a full disk stops the edit', async ({ onTestFinished }) => {
  const { start, all, before } = run('set')
  const full = vi.spyOn(fs, 'writeFileSync').mockImplementationOnce(() => {
    throw Object.assign(new Error('ENOSPC: no space left, open'), { code: 'ENOSPC' })
  })
  onTestFinished(() => full.mockRestore())
  await expect(start()).rejects.toMatchObject({ code: 'cannot-write' })
  expect(all()).toEqual(before)
})

test
  .skipIf(spawnSync('git', ['--version']).status !== 0)
  .each(['LITERAL', 'GLOB', 'NOGLOB', 'ICASE'])(
  'readers are found whatever GIT_%s_PATHSPECS says',
  async (name) => {
    const { start, all, at } = run('mv', { 'user.yaml': '!include app.yaml' })
    spawnSync('git', ['init', '-q'], { cwd: at('.') })
    vi.stubEnv(`GIT_${name}_PATHSPECS`, '1')
    await start()
    expect(all()['user.yaml']).toBe('!include new/base.yaml')
  },
)

test('a JSON file stays JSON', async () => {
  const { workspace, all } = project({ 'a.json': '{"a": 1}' })
  await set(workspace, 'a.json', 'a', '{k: [v, null]}')
  expect(all()['a.json']).toBe('{"a": {"k": ["v", null]}}')
  expect(await refusal(set(workspace, 'a.json', 'a', '0x10'), workspace)).toBe(
    'not-editable: "a.json" is JSON, which has no way to say this',
  )
})
