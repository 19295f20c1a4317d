import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { createLoader, memoryFs, nodeFs } from '@yref/core'
import { at, errorOf, filePlugin, loaderOf, onDisk } from '@yref/testing/files'
import { isWindows } from '@yref/testing/platform'

describe.each(['the disk', 'memory'])('on %s', (kind) => {
  const setUp = (files, allow = []) => {
    const folder = kind === 'memory' ? '/top' : onDisk(files)
    const fs = kind === 'memory' ? memoryFs(files, { cwd: folder }) : nodeFs()
    const { join } = kind === 'memory' ? path.posix : path
    const loader = createLoader({
      fs,
      plugins: [filePlugin],
      allow: allow.map((each) => join(folder, each)),
    })
    return (entry = 'cfg/app.yaml') => loader.loadSync(join(folder, entry))
  }

  test.each([
    ['a sibling with the same prefix', '../cfg-old/x.yaml', {}],
    ['a link to a file', 'x.yaml', { 'cfg/x.yaml': { link: '../cfg-old/x.yaml' } }],
    ['a link to a folder', 'old/x.yaml', { 'cfg/old': { link: '../cfg-old' } }],
    [
      'a link whose ".." follows a link',
      'x.yaml',
      {
        'cfg/x.yaml': { link: 'in/../x.yaml' },
        'cfg/in': { link: '../cfg-old/in' },
        'cfg-old/in/y': '',
      },
    ],
  ])('%s is refused, and says nothing of what is there', (_name, written, links) => {
    const files = { 'cfg/app.yaml': `a: !file ${written}`, ...links }
    const [present, absent] = [{ 'cfg-old/x.yaml': '1' }, {}].map((outside) =>
      errorOf(setUp({ ...files, ...outside })),
    )
    expect([present.code, at(present)]).toEqual(['outside-sandbox', 'app.yaml:1:4'])
    expect(present.options).toMatchObject([{ name: 'allow' }])
    // Each run has a folder of its own.
    const helpOf = ({ help }) => help.replace(/yref-\w+/, '')
    expect([absent.code, absent.message, helpOf(absent)]).toEqual([
      present.code,
      present.message,
      helpOf(present),
    ])
    expect([absent.dependencies.missing, present.dependencies.files.length]).toEqual([[], 1])
    expect(setUp({ ...files, 'cfg-old/x.yaml': '1' }, ['cfg-old'])()).toEqual({ a: 1 })
  })

  test('allowing one file does not allow its neighbour', () => {
    const load = setUp(
      {
        'cfg/app.yaml': '!file ../lib/a',
        'cfg/b.yaml': '!file ../lib/b',
        'lib/a': '1',
        'lib/b': '2',
      },
      ['lib/a'],
    )
    expect([load(), errorOf(() => load('cfg/b.yaml')).code]).toEqual([1, 'outside-sandbox'])
  })

  test('a ConfigMap mount loads, with the entry itself a link', () => {
    const load = setUp({
      'cfg/..2031_04/app.yaml': '[!file db.yaml, !glob "*.yaml"]',
      'cfg/..2031_04/db.yaml': '5432',
      'cfg/..data': { link: '..2031_04' },
      'cfg/app.yaml': { link: '..data/app.yaml' },
      'cfg/db.yaml': { link: '..data/db.yaml' },
    })
    expect(load()).toEqual([5432, ['app.yaml', 'db.yaml']])
  })

  test('".." leaves the folder that a link led to, as it does for the system', () => {
    const files = {
      'cfg/now': { link: 'rel/v1' },
      'cfg/rel/v1/y': '',
      'cfg/rel/x': 'right',
      'cfg/x': 'wrong',
      'cfg/wrong': '',
    }
    expect(setUp({ ...files, 'cfg/app.yaml': '[!file now/../x, !glob "now/../*"]' })()).toEqual([
      'right',
      ['now/../x'],
    ])
  })

  test('paths are literal', () => {
    expect(
      setUp({ 'cfg/app.yaml': '!file "é 50%20#[a]/{x}.yaml"', 'cfg/é 50%20#[a]/{x}.yaml': '1' })(),
    ).toBe(1)
  })

  test.for([
    ['db', 'not-a-file', /is a folder/],
    ['gone.yaml', 'file-not-found', /dangling symbolic link/],
    ['loop.yaml', 'unreadable-file', /loop of symbolic links/],
    ['DB/Main.yaml', 'file-not-found', /"db\/main.yaml"\? The names differ only in letter case/],
    ['db/mian.yaml', 'file-not-found', /did you mean "db\/main.yaml"/],
    ['db/main', 'file-not-found', /did you mean "db\/main.yaml"/],
    ['db/main.yml', 'file-not-found', /did you mean "db\/main.yaml"/],
    ['db\\main.yaml', 'file-not-found', /use "\/" between folders/],
    ['../db/main.yaml', 'outside-sandbox', /did you mean "db\/main.yaml"/],
    ['db/main.yaml/x', 'file-not-found', /cannot find/],
    ['x'.repeat(300), 'file-not-found', /cannot find/],
    ['/cfg/db/main.yaml', 'bad-path', /is absolute/],
    ['C:\\db\\main.yaml', 'bad-path', /is absolute/],
    ['""', 'bad-path', /is empty/],
  ])('%s names its cause', ([written, code, cause], { skip }) => {
    if (kind === 'the disk') {
      skip(written === 'DB/Main.yaml' && process.platform !== 'linux', 'this disk ignores case')
      skip(written === 'db\\main.yaml' && isWindows, 'a backslash is a separator on Windows')
    }
    const links = { 'cfg/gone.yaml': { link: 'nowhere' }, 'cfg/loop.yaml': { link: 'loop.yaml' } }
    const error = errorOf(
      setUp({ 'cfg/app.yaml': `a: !file ${written}`, 'cfg/db/main.yaml': '1', ...links }),
    )
    expect([error.code, at(error)]).toEqual([code, 'app.yaml:1:4'])
    expect(`${error.message} ${error.help}`).toMatch(cause)
  })
})

test('no permission is named', () => {
  const fs = memoryFs({ 'app.yaml': 'a: !file b.yaml', 'b.yaml': '1' })
  const read = (file, max) => {
    if (file === '/b.yaml') throw Object.assign(new Error('EACCES'), { code: 'EACCES' })
    return fs.read(file, max)
  }
  const error = errorOf(() => loaderOf({}, { fs: { ...fs, read } }).loadSync('app.yaml'))
  expect([error.code, error.message, at(error)]).toEqual([
    'unreadable-file',
    'cannot read "b.yaml": permission denied',
    'app.yaml:1:4',
  ])
})

test('text with no path can read only what allow names', () => {
  const files = { 'a.yaml': '1', 'lib/b.yaml': '2' }
  expect(errorOf(() => loaderOf(files).loadSync({ text: '!file a.yaml' })).code).toBe(
    'outside-sandbox',
  )
  expect(loaderOf(files, { allow: ['lib'] }).loadSync({ text: '!file lib/b.yaml' })).toBe(2)
  expect(loaderOf(files).loadSync({ text: '!file b.yaml', path: 'lib/unsaved.yaml' })).toBe(2)
})

describe('with Windows paths', () => {
  const load = (text, allow = []) => {
    const files = {
      'cfg/app.yaml': text,
      'cfg/a/b.yaml': '1',
      'cfg-old/x.yaml': '2',
      'D:\\lib\\x.yaml': '3',
      'cfg/d': { link: 'D:\\lib' },
    }
    return loaderOf(
      {},
      { fs: memoryFs(files, { paths: path.win32, cwd: 'C:\\top' }), allow },
    ).resolveSync('cfg\\app.yaml')
  }

  test('references and globs use "/"', () => {
    const { documents, dependencies } = load('[!file a/b.yaml, !glob "a/**/*.yaml"]')
    expect(documents[0].items[1].items.map(({ value }) => value)).toEqual(['a/b.yaml'])
    expect(dependencies.files).toEqual(['C:\\top\\cfg\\app.yaml', 'C:\\top\\cfg\\a\\b.yaml'])
  })

  test.each(['../cfg-old/x.yaml', '..\\cfg-old\\x.yaml', 'd/x.yaml', 'D:lib/x.yaml'])(
    '%s is outside',
    (written) => {
      expect(errorOf(() => load(`!file ${written}`)).code).toBe('outside-sandbox')
    },
  )

  test('a drive is the same in either letter case', () => {
    expect(load('!file d/x.yaml', ['d:\\']).documents[0].value).toBe(3)
  })
})
