// `npm run tarballs -- NAME...` packs those packages, and those of ours that they need, so that npm
// can install them without asking the registry for any. With no name, it packs all.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import process from 'node:process'
import { published, root } from './published.js'

const byName = new Map(published.map((manifest) => [manifest.name, manifest]))
const asked = process.argv.slice(2).map((name) => name.replace(/^(@yref\/)?/, '@yref/'))
const unknown = asked.find((name) => !byName.has(name))
if (unknown) {
  process.stderr.write(`There is no ${unknown}. Choose from ${[...byName.keys()].join(', ')}.\n`)
  process.exit(2)
}

// A loop over a set also visits what is added on the way.
const names = new Set(asked.length > 0 ? asked : byName.keys())
for (const name of names) {
  const { dependencies, peerDependencies } = byName.get(name)
  for (const needed of Object.keys({ ...dependencies, ...peerDependencies }))
    if (byName.has(needed)) names.add(needed)
}

const folder = path.join(root, 'dist')
fs.rmSync(folder, { recursive: true, force: true })
fs.mkdirSync(folder)
const flags = [...names].map((name) => `--workspace=${name}`)
const { status } = spawnSync(
  process.execPath,
  [process.env.npm_execpath, 'pack', '--loglevel=error', '--pack-destination', folder, ...flags],
  { cwd: root, stdio: 'inherit' },
)
process.exitCode = status ?? 1
