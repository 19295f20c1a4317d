import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { onDisk, writeFiles } from '@yref/testing/files'
import { binOf, run } from '@yref/testing/run'
import { isWindows } from '@yref/testing/platform'

// The rules here need a POSIX shell, and names that Windows does not have.
const hasMake = !isWindows && !spawnSync('make', ['--version']).error

const deps = async (folder, ...args) =>
  (await run(folder, ['yref', 'deps', 'app.yaml', ...args])).stdout
const referring = (names) => ({
  'app.yaml': names.map((name) => `- !reference ${JSON.stringify(name)}\n`).join(''),
  ...Object.fromEntries(names.map((name) => [name, '1'])),
})

test('the tree expands a shared file once', async () => {
  const files = {
    ...referring(['a', 'b']),
    a: '!xref shared',
    b: '!include shared',
    shared: '#!import leaf as l\n1',
    leaf: '',
  }
  expect((await deps(onDisk(files))).split('\n')).toEqual([
    'app.yaml',
    '├── a',
    '│   └── shared',
    '│       └── leaf',
    '└── b',
    '    └── shared (shown above)',
    '',
  ])
})

// Windows has no such names.
test.skipIf(isWindows)('the list and the chart escape odd names', async () => {
  const folder = onDisk(referring(['a\nb\x1b', 'c"]<d>#']))
  expect(await deps(folder, '--format', 'list')).toBe('app.yaml\n"a\\nb\\u001b"\nc"]<d>#\n')
  expect(await deps(folder, '--format', 'mermaid')).toContain(
    '  f1["a#10;b#27;"]\n  f2["c#34;#93;#60;d#62;#35;"]\n  f0 --> f1\n',
  )
  expect(JSON.parse(await deps(folder, '--format', 'json')).files[1]).toBe(
    path.join(folder, 'a\nb\x1b'),
  )
  expect((await run(folder, ['yref', 'deps', 'app.yaml', '--format', 'make'])).stderr).toContain(
    'Make has no way',
  )
})

// Only make itself can tell whether a name is escaped right, and not every machine has it.
test.skipIf(!hasMake)('make reads the depfile, whatever the names', async () => {
  const names = ['a b', 'a#b', 'a$b', 'a:b', 'a%b', 'a=b', 'a*b', 'a[1]', 'a|b', 'é(1).yaml', '~a']
  const files = referring(names)
  const folder = onDisk({
    ...files,
    'app.yaml': `${files['app.yaml']}- !reference-all "d/*"\n- !reference-all "not yet/*"`,
    'd/1': '',
  })
  writeFiles(folder, {
    'app.d': await deps(folder, '--format', 'make'),
    Makefile: 'app.json:\n\ttouch $@\ninclude app.d\n',
    'app.json': '',
  })
  const date = (name, year) =>
    fs.utimesSync(path.join(folder, name), new Date(year, 0), new Date(year, 0))
  const isStale = () => spawnSync('make', ['-q'], { cwd: folder }).status

  for (const name of [...names, 'app.yaml', 'd', 'd/1']) date(name, 2001)
  date('app.json', 2002)
  expect(isStale()).toBe(0)
  for (const name of [...names, 'd']) {
    date(name, 2003)
    expect([name, isStale()]).toEqual([name, 1])
    date(name, 2001)
  }
  writeFiles(folder, { 'not yet/1': '' })
  expect(isStale()).toBe(1)
  date('not yet', 2001)
  expect(isStale()).toBe(0)
  fs.rmSync(path.join(folder, 'a b'))
  expect(isStale()).toBe(1)
})

describe.skipIf(!hasMake)('under make', () => {
  const yref = `"${process.execPath}" "${binOf('yref')}"`
  function making(files, write = `${yref} app.yaml -o $@`) {
    const depend = `${yref} deps app.yaml --format make > app.d`
    const folder = onDisk({
      ...files,
      Makefile: `app.json:\n\t${write}\n\t${depend}\n-include app.d\n`,
    })
    const at = (name) => path.join(folder, name)
    const make = (...args) => spawnSync('make', args, { cwd: folder }).status
    /** The result of one run, after which nothing may be left to do. */
    const made = () => {
      expect([make(), make('-q')]).toEqual([0, 0])
      return JSON.parse(fs.readFileSync(at('app.json'), 'utf8'))
    }
    return { folder, at, make, made }
  }

  test.each([
    ['now', 'd/now', 'v1/a', 'v2/a'],
    ['now/a', 'd/now', 'v1', 'v2'],
    ['n, w', 'd/n, w', 'v1/a', 'v2/a'],
  ])('repointing the link in d/%s to an older file rebuilds', (used, link, from, to) => {
    const { at, made } = making({
      'app.yaml': `!reference d/${used}`,
      'd/v1/a': '1',
      'd/v2/a': '2',
      [link]: { link: from },
    })
    expect(made()).toBe(1)
    fs.rmSync(at(link))
    fs.symlinkSync(to, at(link))
    expect(made()).toBe(2)
  })

  test.each([
    ['-o', undefined],
    ['mv', `${yref} app.yaml --format json > new && sleep 0.02 && mv new $@`],
  ])('an output that %s puts in a globbed folder comes to rest', (_name, write) => {
    const { folder, at, made } = making(
      { 'app.yaml': '!reference-all "*.yml"', 'a.yml': '1', 'old/b.yml': '2' },
      write,
    )
    expect(made()).toEqual([1])
    fs.renameSync(at('old/b.yml'), at('b.yml'))
    expect(made()).toEqual([1, 2])
    fs.rmSync(at('a.yml'))
    expect(made()).toEqual([2])
    writeFiles(folder, { 'c d.yml': '3' })
    if (!write) expect(made()).toEqual([2, 3])
  })

  test('an edit that changes no value comes to rest', () => {
    const { folder, make, made } = making({ 'app.yaml': '1' })
    expect(made()).toBe(1)
    writeFiles(folder, { 'app.yaml': '1 # one' })
    expect(make('-q')).toBe(1)
    expect(made()).toBe(1)
  })
})
