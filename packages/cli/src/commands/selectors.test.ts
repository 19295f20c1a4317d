import { expect, test } from 'vitest'
import { formatSelectorPath, parseSelectorPath } from '@yref/core'
import { onDisk } from '@yref/testing/files'
import { run } from '@yref/testing/run'

const object = (kind, name, rest) => `kind: ${kind}\nmetadata: {name: ${name}}\n${rest}\n`
const OBJECTS = [
  object('Pod', 'api', 'steps: [{name: "a, b]", n: 1}, {name: c, n: 0x10}]'),
  object('Pod', 'web', 'steps: []'),
  object('Service', 'api', 'port: 80'),
]
const yref = (args, files = {}) =>
  run(onDisk({ 'all.yaml': OBJECTS.join('---\n'), ...files }), ['yref', ...args])

test.each([
  'a[name=api].b[0]',
  '[kind=Pod,metadata.name=x]."a.b"',
  'a[l."x/y.z"="a, b]"][n=""]',
  'a[p[0]=1.5]',
])('%s is written as it is read', (path) => {
  expect(formatSelectorPath(parseSelectorPath(path))).toBe(path)
})

test.each([
  ['[kind=Service].port', '80\n'],
  ['[kind=Pod,metadata.name=api].steps[name="a, b]"].n', '1\n'],
  ['steps[n=16].name', 'c\n'],
])('get %s', async (path, stdout) => {
  expect(await yref(['get', 'all.yaml', path])).toEqual({ stdout, stderr: '', status: 0 })
})

test.each([
  ['[kind=Pod].steps', /ambiguous-selector.*matches 2[^]*all.yaml:1:1, all.yaml:5:1/],
  ['[kind=Job]', /path-not-found[^]*there are: \[kind=Pod\], \[kind=Service\]/],
  ['steps[name=d]', /nothing matches \[name=d\]\n +all.yaml:3:8/],
  ['kind[a=b]', /kind is a string/],
])('get %s is refused', async (path, message) => {
  expect(await yref(['get', 'all.yaml', path])).toEqual({
    stdout: '',
    stderr: expect.stringMatching(message),
    status: 1,
  })
})

test('pick and ${self:…} take selectors', async () => {
  const files = {
    'app.yaml':
      'l: !use {file: l.yaml, pick: "[name=a].l"}\nx: !format "${self:l[k=2].v} ${self:l[k=3].v:-none}"',
    'l.yaml': '[{name: a, l: [{k: 2, v: two}]}]',
  }
  expect((await yref(['get', 'app.yaml', 'x'], files)).stdout).toBe('two none\n')
})

test('diff names items and documents, and their order is no change', async () => {
  const files = { 'new.yaml': OBJECTS.toReversed().join('---\n').replace('0x10', '3') }
  const selector = '[kind=Pod,metadata.name=api].steps[name=c].n'
  const { stdout } = await yref(['diff', 'all.yaml', 'new.yaml', '--format', 'json'], files)
  expect(JSON.parse(stdout)).toMatchObject([{ document: 3, path: 'steps[1].n', selector }])
  expect((await yref(['diff', 'all.yaml', 'new.yaml'], files)).stdout).toContain(
    `\n  ${selector}\n`,
  )
})
