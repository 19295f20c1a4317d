import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { describe, expect, test } from 'vitest'
import { createLoader, defineTag, memoryFs } from '@yref/core'
import { at, errorOf, filePlugin, loaderOf, onDisk, writeFiles } from '@yref/testing/files'

/** A file system in memory that notes each read. */
function counting(files) {
  const reads = []
  const inner = memoryFs(files)
  return { reads, fs: { ...inner, read: (file, max) => (reads.push(file), inner.read(file, max)) } }
}

test('the input is a path, a file URL, text or bytes', async () => {
  const file = path.join(onDisk({ 'a #1.yaml': 'a: 1' }), 'a #1.yaml')
  const url = pathToFileURL(file)
  for (const input of [file, url, url.href, { text: 'a: 1' }, { text: Buffer.from('a: 1') }]) {
    expect([createLoader().loadSync(input), await createLoader().load(input)]).toEqual([
      { a: 1 },
      { a: 1 },
    ])
  }
})

test('firstLine shifts the lines of errors', () => {
  expect(at(errorOf(() => createLoader().loadSync({ text: 'a: 1\nb: *x', firstLine: 10 })))).toBe(
    '<text>:11:4',
  )
})

test('load refuses several documents, and names loadAll', () => {
  const error = errorOf(() => createLoader().loadSync({ text: 'a\n---\nb\n' }))
  expect([error.code, at(error)]).toEqual(['multiple-documents', '<text>:3:1'])
  expect(error.help).toContain('loadAll')
})

test('a file is read once in a load, and no two parts of a value are one object', () => {
  const { fs, reads } = counting({ 'a.yaml': '[!file b.yaml, !file ./b.yaml]', 'b.yaml': 'k: [1]' })
  const [first, second] = loaderOf({}, { fs }).loadSync('a.yaml')
  expect(reads).toEqual(['/a.yaml', '/b.yaml'])
  expect(first).toEqual(second)
  expect(first.k).not.toBe(second.k)
})

test('dependencies hold files, globs, links and missing files, after a failure too', () => {
  const files = {
    'a.yaml': '[!file l.yaml, !glob "d/**", !file gone.yaml]',
    'l.yaml': { link: 'b.yaml' },
    'b.yaml': '',
    'd/e/x': '',
  }
  expect(errorOf(() => loaderOf(files).loadSync('a.yaml')).dependencies).toEqual({
    files: ['/a.yaml', '/b.yaml'],
    globs: [{ pattern: 'd/**', from: '/', folders: ['/d', '/d/e'] }],
    missing: ['/gone.yaml'],
    links: ['/l.yaml'],
    edges: [{ from: '/a.yaml', to: '/b.yaml' }],
  })
})

test('loads may overlap, and each has its own sandbox', async () => {
  const folder = onDisk({
    'x/a.yaml': '!file b.yaml',
    'x/b.yaml': '1',
    'y/a.yaml': '!file ../x/b.yaml',
  })
  const loader = createLoader({ plugins: [filePlugin] })
  const loads = Array.from({ length: 40 }, (_, i) =>
    loader.load(path.join(folder, i % 2 ? 'y' : 'x', 'a.yaml')).catch(({ code }) => code),
  )
  expect(await Promise.all(loads)).toEqual(
    Array.from({ length: 40 }, (_, i) => (i % 2 ? 'outside-sandbox' : 1)),
  )
})

test("an async load reads a glob's files concurrently, each once, within a bound", async () => {
  const names = Array.from({ length: 200 }, (_, i) => `d/${i}`)
  const { fs, reads } = counting({
    'a.yaml': '!all',
    ...Object.fromEntries(names.map((name) => [name, '1'])),
  })
  let [open, mostOpen] = [0, 0]
  const read = async (file, max) => {
    mostOpen = Math.max(mostOpen, ++open)
    await new Promise(setImmediate)
    open--
    return fs.read(file, max)
  }
  const all = defineTag({
    name: '!all',
    *scalar(_node, ctx) {
      return (yield* ctx.each(yield* ctx.glob('d/*'), (file) => ctx.open(file))).length
    },
  })
  const loader = createLoader({ fs: { ...fs, read }, plugins: [{ name: 'all', tags: [all] }] })
  expect(await loader.load('a.yaml')).toBe(200)
  expect(reads).toHaveLength(201)
  expect(mostOpen).toBeGreaterThan(8)
  expect(mostOpen).toBeLessThan(40)
  expect(errorOf(() => loader.loadSync('a.yaml')).code).toBe('async-in-sync')
})

describe('the cache', () => {
  const setUp = (cache) => {
    const folder = onDisk({
      'a.yaml': '[!file d/b.yaml, !file c.yaml]',
      'd/b.yaml': '1',
      'c.yaml': '1',
      link: { link: 'd' },
    })
    const loader = createLoader({ plugins: [filePlugin], cache })
    const load = () => loader.loadSync(path.join(folder, 'a.yaml'))
    load()
    writeFiles(folder, { 'd/b.yaml': '2', 'c.yaml': '2' })
    return { folder, loader, load }
  }

  test('is off by default', () => expect(setUp(undefined).load()).toEqual([2, 2]))

  test.each(['d/b.yaml', 'd', 'link/b.yaml'])('forgets %s and nothing else', (name) => {
    const { folder, loader, load } = setUp(true)
    expect(load()).toEqual([1, 1])
    loader.invalidate(path.join(folder, name))
    expect(load()).toEqual([2, 1])
    loader.invalidate()
    expect(load()).toEqual([2, 2])
  })

  test('does not hide that a file is gone', () => {
    const { folder, load } = setUp(true)
    fs.rmSync(path.join(folder, 'c.yaml'))
    expect(errorOf(load).code).toBe('file-not-found')
  })

  test('does not keep what a load read before it was invalidated', async () => {
    let text = 'old'
    let release
    const read = () => {
      const bytes = Buffer.from(text)
      return text === 'old' ? new Promise((done) => (release = () => done(bytes))) : bytes
    }
    const loader = createLoader({ fs: { ...memoryFs({ 'a.yaml': '' }), read }, cache: true })
    const slow = loader.load('a.yaml')
    text = 'new'
    loader.invalidate('a.yaml')
    expect(await loader.load('a.yaml')).toBe('new')
    release()
    expect([await slow, await loader.load('a.yaml')]).toEqual(['old', 'new'])
  })
})

test('check finds every independent fault, each once', () => {
  const files = {
    'a.yaml': 'a: !file bad.yaml\nb: [*x, !nope 1]\nc: !file bad.yaml\nd: 010\n---\n{k: 1, k: 2}\n',
    'bad.yaml': 'a: [',
  }
  const { errors, warnings } = loaderOf(files).checkSync('a.yaml')
  expect([...errors, ...warnings].map((each) => `${each.code} ${at(each)}`)).toEqual([
    'syntax bad.yaml:1:4',
    'anchor-not-found a.yaml:2:5',
    'unknown-tag a.yaml:2:9',
    'duplicate-key a.yaml:6:8',
    'leading-zero a.yaml:4:4',
  ])
})

test('onWarning gets the warnings of a failed load too', () => {
  const codes = []
  errorOf(() =>
    createLoader({ onWarning: ({ code }) => codes.push(code) }).loadSync({ text: '[010, *x]' }),
  )
  expect(codes).toEqual(['leading-zero'])
})

test.each([
  [{ plugin: [] }, /unknown option "plugin" did you mean "plugins"/],
  [{ allow: '../common' }, /allow must be an array of paths/],
  [{ unknownTags: 'ignore' }, /"error" or "keep" or "drop"/],
  [{ limits: { depth: NaN } }, /limits.depth must be a number above 0/],
  [{ limits: { node: 1 } }, /did you mean "nodes"/],
])('%j is refused', (options, message) => {
  const error = errorOf(() => createLoader(options))
  expect(error.code).toBe('bad-option')
  expect(`${error.message} ${error.help}`).toMatch(message)
})

test.each([
  ['a: *x\na: 2', ['anchor-not-found', 'duplicate-key']],
  ['*k : *v', ['anchor-not-found', 'anchor-not-found']],
  ['!foo [*x, !bar 1]', ['unknown-tag', 'anchor-not-found', 'unknown-tag']],
  ['- &a [*x]\n- *a\n- [*a]', ['anchor-not-found']],
])('check finds the faults of %j', (text, codes) => {
  expect(
    createLoader()
      .checkSync({ text })
      .errors.map(({ code }) => code),
  ).toEqual(codes)
})

test.each([
  ['a: {{ name }}', ['bad-key']],
  ['? {a: 1}\n: 2', []],
  ['!Ref 012345678901', []],
])('%j gets the warnings %j', (text, codes) => {
  expect(
    createLoader({ unknownTags: 'keep' })
      .resolveSync({ text })
      .warnings.map(({ code }) => code),
  ).toEqual(codes)
})

test.each([
  [{ totalBytes: 60 }, 'limits.totalBytes'],
  [{ totalNodes: 10 }, 'limits.totalNodes'],
])('files that add up past %j are refused, cached or not', (limits, flag) => {
  const files = {
    a: '[!file b, !file b, !file c]',
    b: '[100, 200, 300, 400]',
    c: '[100, 200, 300, 400]',
  }
  const loader = loaderOf(files, { limits, cache: true })
  for (const error of [1, 2].map(() => errorOf(() => loader.loadSync('a')))) {
    expect([error.code, at(error)]).toEqual(['limit-exceeded', 'a:1:20'])
    expect(error.help).toContain(flag)
  }
})

test('the totals rise with the limits beneath them, and never fall', () => {
  const { limits } = createLoader({ limits: { fileBytes: 2 ** 26, nodes: 5 } })
  expect(limits).toMatchObject({ totalBytes: 2 ** 31, totalNodes: 20_000_000 })
})
