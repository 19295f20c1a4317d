import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { read, ROOT } from './pages.js'

/** Runs the check of layers on a repository that has only these files. */
function cruise(files) {
  const cwd = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'yref-')))
  onTestFinished(() => fs.rmSync(cwd, { recursive: true }))
  const own = ['.dependency-cruiser.js', 'tsconfig.layers.json', 'package.json']
  for (const [name, text] of [...own.map((name) => [name, read(name)]), ...Object.entries(files)]) {
    fs.mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true })
    fs.writeFileSync(path.join(cwd, name), text)
  }
  const bin = path.join(ROOT, 'node_modules/dependency-cruiser/bin/dependency-cruise.mjs')
  const env = { ...process.env, NO_COLOR: '1' }
  return spawnSync(process.execPath, [bin, 'packages'], { cwd, env, encoding: 'utf8' })
}

test('each rule of the layers can fail, on an import of types alone', () => {
  const uses = (name) => `import type { T } from '${name}'`
  const { status, stdout } = cruise({
    'packages/core/src/files/node-fs.ts': '',
    'packages/core/src/read/a.ts': uses('#disk'),
    'packages/io/src/index.ts': uses('./a.js'),
    'packages/io/src/a.ts': uses('./index.js'),
    'packages/xref/src/index.ts': uses('@yref/io'),
    'packages/project/src/edit/text/a.ts': '',
    'packages/project/src/watch/x/a.ts': uses('../y/b.js'),
    'packages/project/src/watch/x/b.ts': uses('./none.js'),
    'packages/project/src/watch/y/a.ts': uses('../x/b.js'),
    'packages/project/src/watch/y/b.ts': '',
    'packages/cli/src/commands/a.ts': uses('@yref/io'),
    'packages/cli/src/bins/yamlplus-flatten.ts': uses('@yref/io'),
    'packages/new/src/index.ts': uses('@yref/io'),
  })
  expect(stdout.match(/(?<=error )\S+: \S+/g).sort()).toEqual([
    'dialect-in-front: packages/cli/src/commands/a.ts',
    'file-cycle: packages/io/src/a.ts',
    'folder-cycle: packages/project/src/watch/x',
    'folder-cycle: packages/project/src/watch/y',
    'folder-order: packages/core/src/read/a.ts',
    'package-order: packages/xref/src/index.ts',
    'unplaced-package: packages/new/src/index.ts',
    'unresolved: packages/project/src/watch/x/b.ts',
  ])
  expect(status).toBeGreaterThan(0)
})

test('a folder must have its place in the order', () => {
  const { status, stderr } = cruise({ 'packages/io/src/new/a.ts': '' })
  expect(stderr).toContain('give packages/io/src/new its place')
  expect(status).toBeGreaterThan(0)
})
