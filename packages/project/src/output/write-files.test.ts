import fs from 'node:fs'
import path from 'node:path'
import { afterEach, expect, test, vi } from 'vitest'
import { onDisk } from '@yref/testing/files'
import { writeFiles } from './write-files.js'

afterEach(() => void vi.restoreAllMocks())

function disk(files) {
  const folder = onDisk(files)
  const at = (name) => path.join(folder, name)
  return {
    at,
    write: (more) =>
      writeFiles(Object.entries(more).map(([name, content]) => ({ path: at(name), content }))),
    all: () =>
      Object.fromEntries(
        fs
          .readdirSync(folder, { recursive: true })
          .map((name) => [
            name.replaceAll(path.sep, '/'),
            fs.statSync(at(name)).isFile() ? fs.readFileSync(at(name), 'latin1') : null,
          ]),
      ),
  }
}

function refuseRenameTo(target, code) {
  const { renameSync } = fs
  vi.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
    if (to === target) throw Object.assign(new Error(`${code}: refused, rename`), { code })
    renameSync(from, to)
  })
}

test('it writes text and bytes, makes folders, and leaves what is unchanged', () => {
  const { at, write, all } = disk({ a: 'old', same: 'same', link: { link: 'to/be' } })
  fs.utimesSync(at('same'), 1, 1)
  const { ino } = fs.statSync(at('a'))
  expect(write({ a: 'new', same: 'same', 'd/e/b': Uint8Array.of(255), link: 'x' })).toEqual(
    ['a', 'd/e/b', 'link'].map(at),
  )
  expect(all()).toEqual({
    a: 'new',
    same: 'same',
    d: null,
    'd/e': null,
    'd/e/b': 'ÿ',
    link: 'x',
    to: null,
    'to/be': 'x',
  })
  expect(fs.statSync(at('same')).mtimeMs).toBe(1000)
  expect(fs.statSync(at('a')).ino).not.toBe(ino)
})

test.each([
  ['folder', 'it is a folder'],
  ['absent/', 'it is a folder'],
  ['a/b', 'not a directory'],
  ['link', 'it is the same file as'],
  ['last', 'refused'],
])('a failure at %s leaves everything as it was', (name, reason) => {
  const { at, write, all } = disk({
    a: 'a',
    shared: 'shared',
    'folder/x': '',
    link: { link: 'a' },
    last: 'last',
  })
  fs.linkSync(at('shared'), at('twin'))
  const before = [all(), fs.statSync(at('a')).ino]
  refuseRenameTo(at('last'), 'EIO')
  expect(() => write({ a: '1', shared: '2', 'new/deep/c': '3', [name]: '4' })).toThrow(
    `cannot write "${at(name).replaceAll(path.sep, '/')}": ${reason}`,
  )
  expect([all(), fs.statSync(at('a')).ino]).toEqual(before)
})

test.each(['EBUSY', 'EPERM'])('a file whose rename gives %s is written in place', (code) => {
  const { at, write, all } = disk({ a: 'a longer text' })
  refuseRenameTo(at('a'), code)
  write({ a: 'new' })
  expect(all()).toEqual({ a: 'new' })
})

// Only root can give a file away.
test.skipIf(process.getuid?.() !== 0).each([true, false])(
  'the owner and mode stay (chown allowed: %s)',
  (isAllowed) => {
    const { at, write, all } = disk({ a: 'old' })
    fs.chownSync(at('a'), 1234, 5678)
    fs.chmodSync(at('a'), 0o640)
    if (!isAllowed)
      vi.spyOn(fs, 'fchownSync').mockImplementation(() => {
        throw Object.assign(new Error('EPERM'), { code: 'EPERM' })
      })
    write({ a: 'new' })
    expect(fs.statSync(at('a'))).toMatchObject({ uid: 1234, gid: 5678, mode: 0o100640 })
    expect(all()).toEqual({ a: 'new' })
  },
)
