// Each command runs twice, here and under Wine. Both must say the same and leave the same files.
import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { test } from 'node:test'

const ROOT = path.join(import.meta.dirname, '../..')
const BINS = [path.join(ROOT, 'node_modules/.bin'), path.join(import.meta.dirname, 'bin')]

function readTree(folder) {
  const files = fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => fs.statSync(path.join(folder, name)).isFile())
  return Object.fromEntries(
    files.map((name) => [name, fs.readFileSync(path.join(folder, name), 'utf8')]),
  )
}

/** A step is a command line, or a file to write as `[name, text]`. */
function play(steps, bin) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'yref-'))
  const env = { ...process.env, PATH: bin + path.delimiter + process.env.PATH }
  const said = []
  for (const step of steps) {
    if (typeof step === 'string') {
      const { stdout, status } = spawnSync('sh', ['-c', `exec 2>&1; ${step}`], { cwd: folder, env })
      said.push({ step, status, output: String(stdout) })
    } else {
      const file = path.join(folder, step[0])
      fs.mkdirSync(path.dirname(file), { recursive: true })
      fs.writeFileSync(file, step[1])
    }
  }
  const files = readTree(folder)
  fs.rmSync(folder, { recursive: true })
  return { said, files }
}

function playBoth(steps) {
  const [here, there] = BINS.map((bin) => play(steps, bin))
  assert.deepEqual(there, here)
  return there
}

test('the tutorial, but for git, which Wine lacks', () => {
  const page = fs.readFileSync(path.join(ROOT, 'docs/tutorial.md'), 'utf8')
  const blocks = [...page.matchAll(/^<!-- (save|try): (\S+) -->\n+```\w*\n([^]*?)^```$/gm)]
  const steps = blocks.flatMap(([, kind, name, text]) =>
    kind === 'save'
      ? [[name, text]]
      : text.match(/(?<=^\$ ).*/gm).filter((line) => !/^git |--rev/.test(line)),
  )
  assert.equal(playBoth(steps).said.at(-1).status, 0)
})

const FILES = Object.entries({
  'app.yaml': 'db: !include lib/db.yaml\r\nweb:\r\n  port: 80 # Open\r\n',
  'lib/db.yaml': 'host: a\nuser: !include user.yaml\n',
  'lib/user.yaml': 'admin\n',
  'envs/a.yaml': 'x: 1\ny: 1\n',
  'envs/b.yaml': 'x: 1\ny: 2\n',
  'broken/app.yaml': '!include deep/gone.yaml\n',
})

for (const [line, status] of [
  ['set app.yaml db.host b', 0],
  ['set app.yaml web.port 81 --dry-run', 0],
  ['unset app.yaml db.host', 0],
  ['extract app.yaml web parts/web.yaml', 0],
  ['mv lib/db.yaml other/data.yaml', 0],
  ['mv lib/db.yaml lib/DB.yaml', 0],
  ['mv lib Lib', 0],
  ['factor envs/a.yaml envs/b.yaml --into src/envs', 0],
  ['explain app.yaml db.user', 0],
  ['deps app.yaml', 0],
  ['check broken/app.yaml', 1],
  ['mv lib/db.yaml lib/user.yaml', 1],
]) {
  test(`yref ${line}`, () => {
    const [{ status: given, output }] = playBoth([...FILES, `yref ${line}`]).said
    assert.equal(given, status, output)
  })
}
