import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { nodeFs } from '@yref/core'
import { listYamlFiles } from '@yref/project/internal'
import { hasGit, repository } from '@yref/testing/repository'
import { onDisk } from '@yref/testing/files'

async function listed(top, options?) {
  const names = []
  for await (const file of listYamlFiles(top, options))
    names.push(path.relative(top, file).replaceAll(path.sep, '/'))
  return names
}

const FILES = {
  '.gitignore': 'build/\n*.local.yaml\n!keep.local.yaml\n/top.yaml\n',
  'sub/.gitignore': '!build/\nown.yaml\n',
  ...Object.fromEntries(
    [
      'z.yaml',
      'A.YML',
      'top.yaml',
      'x.local.yaml',
      'keep.local.yaml',
      'notes.txt',
      '.hidden.yaml',
      '.dot/a.yaml',
      'node_modules/a.yaml',
      'build/a.yaml',
      'sub/top.yaml',
      'sub/own.yaml',
      'sub/build/a.yaml',
      'sub/build/b.local.yaml',
      '50% [x]/a.yaml',
    ].map((name) => [name, '']),
  ),
}
const KEPT = [
  'A.YML',
  'keep.local.yaml',
  'z.yaml',
  '50% [x]/a.yaml',
  'sub/top.yaml',
  'sub/build/a.yaml',
]

describe.each([
  ['outside a repository', () => onDisk(FILES), {}],
  ...(hasGit
    ? [
        ['by git', () => repository(FILES).folder, {}],
        [
          'in a repository, on a file system that git cannot see',
          () => repository(FILES).folder,
          { fs: nodeFs() },
        ],
      ]
    : []),
])('%s', (_, make, options) => {
  test('lists what git would, the shallowest first', async () => {
    expect(await listed(make(), options)).toEqual(KEPT)
  })

  test('lists a part', async () => {
    const top = make()
    const within = (name, isShallow?) =>
      listed(top, { ...options, within: path.join(top, name), isShallow })
    expect(await within('sub')).toEqual(KEPT.slice(-2))
    expect(await within('sub', true)).toEqual(['sub/top.yaml'])
    expect(await within('.', true)).toEqual(KEPT.slice(0, 3))
    expect(await within('50% [x]', true)).toEqual(['50% [x]/a.yaml'])
    expect(await within('z.yaml')).toEqual(['z.yaml'])
    for (const name of ['build', 'build/a.yaml', 'gone.yaml'])
      expect(await within(name)).toEqual([])
  })

  test('looks into an ignored folder that is named', async () => {
    expect(await listed(path.join(make(), 'build'), options)).toEqual(['a.yaml'])
  })
})

test.skipIf(!hasGit)(
  'git has the last word on tracked files, excludes and inner repositories',
  async () => {
    const { folder, git, write } = repository({
      '.gitignore': 'conf/',
      'conf/a.yaml': '',
      'gone.yaml': '',
    })
    git('add', '-f', 'conf/a.yaml')
    git('rm', '-q', '--cached', 'gone.yaml')
    write({
      excludes: 'gone.yaml',
      'inner/.gitignore': 'no.yaml',
      'inner/no.yaml': '',
      'inner/b.yaml': '',
    })
    git('config', 'core.excludesFile', path.join(folder, 'excludes'))
    git('init', '-q', 'inner')
    expect(await listed(folder)).toEqual(['conf/a.yaml', 'inner/b.yaml'])
    expect(await listed(folder, { within: path.join(folder, 'inner/b.yaml') })).toEqual([
      'inner/b.yaml',
    ])
  },
)
