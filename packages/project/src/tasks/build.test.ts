import { build } from '@yref/project'
import { project } from '@yref/testing/project'
import { expect, test, vi } from 'vitest'

const temporary = (pid) => `out/.yref-${pid}-00000000-0000-0000-0000-000000000000.tmp`
const FILES = {
  'yref.config.yaml': 'targets: {a: {entry: a.yaml, output: out/a.yaml}}',
  'a.yaml': 'a: 1\n',
}

test("a build removes a killed build's temporary files, and no running one's", async () => {
  const kept = { ...FILES, 'out/a.yaml': 'a: 1\n', [temporary(process.pid)]: '' }
  const { workspace, all } = project({ ...kept, [temporary(2 ** 30)]: '' })
  await build(workspace)
  expect(all()).toEqual(kept)
})

test.each([
  ['out', []],
  ['other', ['exposed-secret']],
])('without git, a .gitignore of %s gives %j', async (ignored, codes) => {
  const files = {
    ...FILES,
    'a.yaml': '!include secrets.yaml',
    'secrets.yaml': 'a: 1',
    '.git/HEAD': '',
    '.gitignore': ignored,
  }
  vi.stubEnv('PATH', '')
  const { diagnostics } = await build(project(files).workspace)
  expect(diagnostics.map(({ code }) => code)).toEqual(codes)
})
