import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { test } from 'node:test'
import { copyExample, ROOT } from './workspace.js'

const CURRENT = path.join(ROOT, 'editors/tools/bin/nvim')

test("a current Neovim, with the manual's set-up", { skip: !fs.existsSync(CURRENT) }, () =>
  runSession(CURRENT, 'yref.lua'),
)

test("the system's Neovim, with the set-up for an older one", () =>
  runSession('nvim', 'yref-old.lua'))

function runSession(nvim, setUp) {
  const folder = copyExample()
  const bin = path.join(folder, 'bin')
  fs.mkdirSync(bin)
  fs.symlinkSync(path.join(ROOT, 'packages/cli/bin/yref.cjs'), path.join(bin, 'yref'))
  const script = path.join(ROOT, 'editors/neovim.lua')
  const { stdout, stderr, status } = spawnSync(
    nvim,
    ['--headless', '-n', '-i', 'NONE', '-u', `../${setUp}`, '-c', `luafile ${script}`],
    {
      cwd: path.join(folder, 'shop'),
      env: {
        ...process.env,
        PATH: `${bin}:${process.env.PATH}`,
        XDG_CACHE_HOME: folder,
        XDG_STATE_HOME: folder,
      },
      encoding: 'utf8',
      timeout: 120_000,
    },
  )
  assert.equal(status, 0, stderr)

  const { hover, ...seen } = JSON.parse(stdout)
  assert.match(hover, /port: 5432/)
  assert.deepEqual(seen, {
    definition: 'parts/database.yaml:1',
    completion: ['main', 'spare'],
    typo: 'anchor-not-found 2',
    fixed: 'database: !reference { path: parts/database.yaml, anchor: main }',
    schema: 'schema-violation 3',
    renamed: ['main: &first', 'database: !reference { path: parts/database.yaml, anchor: first }'],
    deleted: 'file-not-found 2',
  })
}
