// Builds the manual, the API pages and the playground into `site`.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { build as bundle } from 'esbuild'
import { build as buildManual } from 'vitepress'
import { noticesOf } from '../scripts/notices.js'
import { root } from '../scripts/published.js'
import { base } from './base.js'
import { findDeadLinks } from './check-links.js'

process.chdir(root)
fs.rmSync('site', { recursive: true, force: true })
// Each page becomes a module, and must lie where it can find this folder's packages.
const pages = 'website/.pages'
fs.rmSync(pages, { recursive: true, force: true })
const isPage = (file) => !/^docs.(?:api|examples|public-api|test)\b/.test(file)
fs.cpSync('docs', pages, { recursive: true, filter: isPage })
await buildManual('website')
fs.rmSync(pages, { recursive: true })
fs.copyFileSync('website/icon.svg', 'site/icon.svg')

const typedoc = ['node_modules/typedoc/bin/typedoc', '--options', 'website/typedoc.config.js']
execFileSync(process.execPath, typedoc, { stdio: 'inherit' })

const result = await bundle({
  entryPoints: ['main.ts', 'worker.ts', 'style.css', 'index.html'].map((name) =>
    path.join('website/playground', name),
  ),
  outdir: 'site/playground',
  loader: { '.html': 'copy' },
  bundle: true,
  minify: true,
  target: 'es2022',
  metafile: true,
  logLevel: 'warning',
})
fs.writeFileSync('site/playground/THIRD-PARTY-LICENSES.txt', noticesOf([result]))

const dead = findDeadLinks('site', base)
if (dead.length > 0) {
  console.error(`These links are dead:\n${dead.join('\n')}`)
  process.exit(1)
}
console.log('Built site. To see it, run: npm run site:preview')
