import path from 'node:path'
import { build, init, Workspace } from '@yref/project'
import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { project } from '@yref/testing/project'

const many = (name, text = 'a: !format x') =>
  Object.fromEntries(['a', 'b', 'c', 'd'].map((each) => [name.replace('*', each), text]))

// prettier-ignore
test.each([
  [many('envs/*.yaml'), { envs: { entry: 'envs/*.yaml', output: 'dist/envs/{name}.yaml' } }, []],
  [{ ...many('c/values-*.yaml'), 'c/Chart.yaml': 'a: 1' }, { c: { entry: 'c/values-*.yaml', output: 'dist/c/{name}.yaml' } }, ['Chart.yaml']],
  [many('apps/*/app.yaml'), { app: { entry: 'apps/*/app.yaml', output: 'dist/app/{dir}.yaml' } }, []],
  [{ '.github/src/ci.yml': 'a: !format x', '.github/bot.yml': 'a: &a 1\nb: *a' }, { ci: { entry: '.github/src/ci.yml', output: 'dist/ci.yaml' } }, ['bot.yml']],
  [{ 'api.yaml': 'openapi: 3.1.0\ninfo: {$ref: info.yaml}', 'info.yaml': 'title: x' }, { api: { entry: 'api.yaml', output: 'dist/api.yaml', refs: 'bundle' } }, []],
])('init writes targets that build: %#', async (files, targets, leftOut) => {
  const { workspace, all } = project(files)
  const result = await init(workspace)
  expect(parse(all()['yref.config.yaml']).targets).toEqual(targets)
  expect(result.leftOut.map((file) => path.basename(file))).toEqual(leftOut)
  workspace.invalidate()
  const { built, diagnostics } = await build(workspace)
  expect(diagnostics).toEqual([])
  expect(new Set(built.map(({ target }) => target.output)).size).toBe(built.length)
})

test('a glob that would match a part is not used', async () => {
  const { workspace } = project({ ...many('*.yaml', '!include base.yaml'), 'base.yaml': 'a: 1' })
  expect((await init(workspace)).targets).toEqual(['a', 'b', 'c', 'd'])
})

test('a folder of plain files gets a project file with no target', async () => {
  const { workspace } = project({ 'a.yaml': 'a: 1' })
  expect(await init(workspace)).toMatchObject({ targets: [], leftOut: [expect.any(String)] })
  workspace.invalidate()
  expect(await workspace.targets()).toEqual([])
})

test('a layer that nothing merges gets no target', async () => {
  const { workspace } = project({ 'app.yaml': 'a: !format x', 'ci.yaml': 'ports: !reset []' })
  expect(await init(workspace)).toMatchObject({
    targets: ['app'],
    leftOut: [expect.stringMatching(/ci.yaml$/)],
  })
})

test('the settings that it was given are written down', async () => {
  const settings = {
    root: 'conf',
    vars: { v: 'x' },
    mounts: { '/etc': './conf' },
    limits: { depth: 50 },
  }
  const files = { 'conf/apps/app.yaml': 'db: !xref db.yaml', 'conf/db.yaml': '!format ${v}' }
  const { workspace, all, at } = project(files, { settings })
  await init(workspace.with({ settings: { ...settings, root: at('conf') } }))
  expect(parse(all()['yref.config.yaml'])).toMatchObject({
    root: 'conf',
    vars: { v: 'x' },
    mounts: { '/etc': 'conf' },
    maxDepth: 50,
  })
  expect((await build(new Workspace({ cwd: at('.') }))).built).toMatchObject([{ text: 'db: x\n' }])
})
