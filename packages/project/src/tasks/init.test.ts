import path from 'node:path'
import { build, init } from '@yref/project'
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
