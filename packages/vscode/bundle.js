// Bundles the extension, and puts the command's own bundle beside it as the server.
import { cpSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { build } from 'esbuild'
import { noticesOf } from '../../scripts/notices.js'

const command = join(
  dirname(createRequire(import.meta.url).resolve('@yref/cli/package.json')),
  'dist',
)
const PARTS = [
  'yref.cjs',
  'vendor',
  'libraries',
  'yref.config.schema.json',
  'THIRD-PARTY-LICENSES.txt',
]

rmSync('dist', { recursive: true, force: true })
const result = await build({
  entryPoints: ['src/extension.ts'],
  outfile: 'dist/extension.cjs',
  bundle: true,
  platform: 'node',
  target: 'node20',
  external: ['vscode'],
  metafile: true,
  logLevel: 'warning',
})
for (const part of PARTS)
  cpSync(join(command, part), join('dist/server', part), { recursive: true })
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', noticesOf([result]))
