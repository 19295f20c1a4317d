import path from 'node:path'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { createLoader, memoryFs, nodeFs } from '@yref/core'
import { errorOf, filePlugin, onDisk } from '@yref/testing/files'
import { scaled } from '@yref/testing/runs'
import { isWindows } from '@yref/testing/platform'

const NAMES = [
  'a.yaml',
  'B.yaml',
  'b.yml',
  '.hidden.yaml',
  'sub/c.yaml',
  'sub/deep/d.yaml',
  'sub-x/e.yaml',
  '.git/f.yaml',
  'folder.yaml/g.txt',
  '😀.txt',
  'Ａ.txt',
]
const ODD = [
  'my conf',
  'é',
  '50%',
  'a#b',
  '[prod]',
  '[2031-04]',
  '(old)',
  'x (1)',
  '{env}',
  'a+b',
  '!x',
  // Windows has no such name.
  ...(isWindows ? [] : ['a|b']),
  'constructor',
]
const TREE = Object.fromEntries(
  [...NAMES, ...ODD.map((name) => `odd/${name}/x.yaml`)].map((name) => [`top/${name}`, '']),
)

function globber(kind, files, allow = []) {
  const folder = kind === 'memory' ? '/' : onDisk(files)
  const fs = kind === 'memory' ? memoryFs(files) : nodeFs()
  const { join } = kind === 'memory' ? path.posix : path
  const loader = createLoader({
    fs,
    plugins: [filePlugin],
    allow: allow.map((each) => join(folder, each)),
  })
  return (pattern, from = 'top') => {
    const { documents, warnings } = loader.resolveSync({
      text: `!glob ${JSON.stringify(pattern)}`,
      path: join(folder, from, 'entry'),
    })
    return [
      ...documents[0].items.map(({ value }) => value),
      ...warnings.map(({ code }) => `warning: ${code}`),
    ]
  }
}

describe.each(['the disk', 'memory'])('on %s', (kind) => {
  test.each([
    ['*.yaml', ['B.yaml', 'a.yaml']],
    ['./*.{yml,yaml}', ['B.yaml', 'a.yaml', 'b.yml']],
    ['.*.yaml', ['.hidden.yaml']],
    ['*.txt', ['Ａ.txt', '😀.txt']],
    ['s*/**/*.yaml', ['sub-x/e.yaml', 'sub/c.yaml', 'sub/deep/d.yaml']],
    ['**/f.yaml', []],
    ['.git/*', ['.git/f.yaml']],
    ['[a-b].y*ml', ['a.yaml', 'b.yml']],
    ['[!a].yaml', ['B.yaml']],
    ['!(a).yaml', ['B.yaml']],
    ['?.yml', ['b.yml']],
    ['s?b/*', ['sub/c.yaml']],
    ['{sub,sub/deep}/*', ['sub/c.yaml', 'sub/deep/d.yaml']],
    ['a.yaml', ['a.yaml']],
    ['sub', ['warning: not-a-file']],
    ['none/*', ['warning: folder-not-found']],
    ['*/(old)/*', ['odd/(old)/x.yaml']],
    ['odd/\\[prod\\]/*', ['odd/[prod]/x.yaml']],
  ])('%s', (pattern, matches) => expect(globber(kind, TREE)(pattern)).toEqual(matches))

  test.each(ODD)('the folder %s can hold the file, or start the pattern', (name) => {
    const glob = globber(kind, TREE)
    expect(glob('*.yaml', `top/odd/${name}`)).toEqual(['x.yaml'])
    expect(glob(`${name}/*.yaml`, 'top/odd')).toEqual([`${name}/x.yaml`])
  })

  test('a folder that is its own ancestor is not entered', () => {
    const files = {
      'top/a/x': '',
      'top/b/y': '',
      'top/a/up': { link: '..' },
      'top/a/b': { link: '../b' },
      'top/b/a': { link: '../a' },
    }
    expect(globber(kind, files)('**')).toEqual(['a/b/y', 'a/x', 'b/a/x', 'b/y'])
  })

  test('what lies outside is left out, with one warning whether or not it exists', () => {
    const files = { 'top/a/x': '', 'top/out': { link: '../out' }, 'lib/x': '' }
    for (const outside of [{ 'out/x': '' }, {}]) {
      const glob = globber(kind, { ...files, ...outside }, ['lib'])
      expect(glob('*/x')).toEqual(['a/x', 'warning: outside-sandbox'])
      expect(glob('../*/x')).toEqual(['../lib/x', 'warning: outside-sandbox'])
      expect(glob('../out/*')).toEqual(['warning: outside-sandbox'])
      expect(glob('../lib/*')).toEqual(['../lib/x'])
    }
  })

  test('a base folder that is broken or misspelt is not silently empty', () => {
    const glob = globber(kind, {
      'top/gone': { link: 'nowhere' },
      'top/loop': { link: 'loop' },
      'top/sub/x': '',
    })
    expect(['gone/*', 'loop/*'].map((pattern) => errorOf(() => glob(pattern)).code)).toEqual([
      'file-not-found',
      'unreadable-file',
    ])
    expect([glob('Sub/*'), glob('sup/*')]).toEqual([
      ['warning: folder-not-found'],
      ['warning: folder-not-found'],
    ])
  })

  // On Windows, no name ends in a dot.
  test.skipIf(isWindows && kind === 'the disk')(
    'an escaped dot does not start a parent segment',
    () => {
      expect(globber(kind, { 'top/a../x': '', 'top/x': '' })('*\\../x')).toEqual(['a../x'])
    },
  )

  test('a pattern may start with an escape', () => {
    expect(globber(kind, { 'top/{a,b}/x': '', 'top/a/y': '' })('\\{a,b\\}/*')).toEqual(['{a,b}/x'])
  })

  test('a dangling link is a match, so that it is reported and not lost', () => {
    expect(globber(kind, { 'top/x': { link: 'gone' } })('*')).toEqual(['x'])
  })

  test.each([
    'sub\\*.yaml',
    '/*',
    '{/etc,x}/*',
    '*/../a.yaml',
    '{a,b}'.repeat(30),
    '{1..999999}',
    '+('.repeat(40) + ')'.repeat(40),
  ])('%s is refused', (pattern) => {
    expect(errorOf(() => globber(kind, TREE)(pattern)).code).toBe('bad-path')
  })
})

test('links that multiply the routes are refused', () => {
  const links = Array.from({ length: 30 }, (_, i) =>
    ['a', 'b'].map((name) => [`top/${i}/${name}`, { link: `../${i + 1}` }]),
  )
  expect(errorOf(() => globber('memory', Object.fromEntries(links.flat()))('0/**/x')).code).toBe(
    'limit-exceeded',
  )
})

test('a folder outside is not even listed', () => {
  const fs = memoryFs({ 'top/app.yaml': '!glob "../**"', 'out/x': '' })
  const listed = []
  const list = (folder) => (listed.push(folder), fs.list(folder))
  createLoader({ fs: { ...fs, list }, plugins: [filePlugin] }).loadSync('top/app.yaml')
  expect(listed).toEqual(['/', '/top'])
})

test('the disk and memory agree on any pattern', () => {
  const [disk, memory] = ['the disk', 'memory'].map((kind) => globber(kind, TREE))
  const piece = fc.constantFrom(
    '*',
    '*',
    '**',
    '?',
    '.',
    'a',
    's',
    'sub',
    'odd',
    '.yaml',
    '[a-c]',
    '[!a]',
    '{a,sub}',
    '@(a|sub)',
    '!(a)',
    '(',
    ')',
    '!',
    '[',
    ']',
    '{',
    '}',
    '+',
  )
  const segment = fc.array(piece, { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join(''))
  const outcome = (glob, pattern) => {
    try {
      return glob(pattern)
    } catch (error) {
      return error.code
    }
  }
  fc.assert(
    fc.property(fc.array(segment, { minLength: 1, maxLength: 3 }), (segments) => {
      const pattern = segments.join('/')
      fc.pre(!segments.includes('..'))
      expect(outcome(disk, pattern)).toEqual(outcome(memory, pattern))
    }),
    { seed: 7, numRuns: scaled(2000) },
  )
})

test.each([
  ['*a'.repeat(100) + '*b*', 0],
  ['+(a|aa)'.repeat(100), 1],
  ['+(a|aa)+(b)', 0],
  ['*('.repeat(30) + 'a|aa' + ')'.repeat(30) + '[b]', 0],
  ['!('.repeat(30) + '*a' + ')'.repeat(30), 1],
  [`${'@('.repeat(2000)}.yaml`, 0],
  ['**/'.repeat(500) + 'a*', 1],
])('pattern %# ends, where backtracking would not', (pattern, count) => {
  expect(globber('memory', { [`top/${'a'.repeat(250)}`]: '' })(pattern)).toHaveLength(count)
})

test('many globs over one folder give what each gives alone', () => {
  const names = ['a', 'ab', 'abc', 'b', 'ba', 'cb', '\u00e9a', 'e\u0301b', 'be\u0301', '😀b', 'Ａb']
  const files = Object.fromEntries(names.map((name) => [`top/${name}`, '']))
  const patterns = [...names, '\u00e9', 'e', 'z'].flatMap((name) => [
    `${name}*`,
    `*${name}`,
    `?${name}`,
  ])
  const text = patterns.map((pattern) => `- !glob "${pattern}"`).join('\n')
  const loader = createLoader({ fs: memoryFs(files), plugins: [filePlugin] })
  expect(loader.loadSync({ text, path: '/top/entry' })).toEqual(
    patterns.map((pattern) => globber('memory', files)(pattern)),
  )
})
