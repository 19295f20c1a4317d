import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { onDisk } from '@yref/testing/files'
import { run } from '@yref/testing/run'

const FILES = {
  'app.yaml': 'db: !include d/db.yaml\r\n',
  'd/db.yaml': 'port: !include ../p.yaml',
  'd/x y': '',
  'p.yaml': '1\n',
}
const hasGit = spawnSync('git', ['--version']).status === 0

test('set and mv say what they changed, and exit 1 when they refuse', async () => {
  const cwd = onDisk(FILES)
  const said = async (...args) => {
    const { status, stdout, stderr } = await run(cwd, ['yref', ...args])
    return `${status} ${stdout}${stderr}`
  }
  expect(await said('set', 'app.yaml', 'db.port', '-2')).toBe('0 changed p.yaml\n')
  expect(await said('set', 'app.yaml', 'db.port', '-2')).toBe('0 it has that value already\n')
  expect(await said('mv', 'p.yaml', 'd')).toBe('0 moved p.yaml to d/p.yaml\nchanged d/db.yaml\n')
  expect(await said('mv', 'd/p.yaml', 'app.yaml')).toMatch(/^1 .*"app.yaml" exists already/)
  expect(await said('set', '-', 'a', '1')).toMatch(/^2 .*cannot edit stdin/)
  expect(await said('get', 'app.yaml', 'db.port')).toBe('0 -2\n')
})

test.skipIf(!hasGit)('where there is git, it makes the same move from the diff', async () => {
  const [dry, real] = [onDisk(FILES), onDisk(FILES)]
  const { stdout: input } = await run(dry, ['yref', 'mv', 'd', 'a b/c', '--dry-run'])
  expect(spawnSync('git', ['-c', 'core.autocrlf=false', 'apply'], { cwd: dry, input }).status).toBe(
    0,
  )
  await run(real, ['yref', 'mv', 'd', 'a b/c'])
  const texts = (top) =>
    ['app.yaml', 'a b/c/db.yaml', 'a b/c/x y'].map((name) =>
      fs.readFileSync(path.join(top, name), 'utf8'),
    )
  expect(texts(dry)).toEqual(texts(real))
  expect(texts(dry)[0]).toBe('db: !include a b/c/db.yaml\r\n')
})
