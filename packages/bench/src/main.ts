// npm run bench [-- [--runs N] SECTION…]
import { execSync } from 'node:child_process'
import { existsSync, mkdtempSync, rmSync } from 'node:fs'
import os from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { editor } from './editor.js'
import { kubernetes } from './kubernetes.js'
import { layout } from './layout.js'
import { measure, median } from './measure.js'
import { movingIn } from './moving-in.js'
import { openapi } from './openapi.js'
import { PEER_FOLDER, SECTIONS as OTHERS } from './sections.js'
import type { Bench } from './table.js'
import { range, writeTree } from './workloads.js'

const SECTIONS = { ...OTHERS, layout, kubernetes, openapi, movingIn, editor }

const { values, positionals } = parseArgs({
  options: { runs: { type: 'string', default: '5' } },
  allowPositionals: true,
})
const runs = Number(values.runs)
if (!(runs >= 1) || positionals.some((name) => !Object.hasOwn(SECTIONS, name))) {
  console.error(`usage: npm run bench -- [--runs N] [${Object.keys(SECTIONS).join('|')}]...`)
  process.exit(2)
}

if (!existsSync(join(PEER_FOLDER, 'node_modules')))
  execSync('npm ci --prefix .', { cwd: PEER_FOLDER, stdio: 'inherit' })

const scratch = mkdtempSync(join(os.tmpdir(), 'yref-bench-'))
const bench: Bench = {
  runs,
  write: (files) => writeTree(mkdtempSync(join(scratch, 'tree-')), files),
}
try {
  const start = median(range(11).map(() => measure(bench.write({}), ['-e', '']).seconds))
  console.log(`${os.cpus()[0]?.model}, ${os.availableParallelism()} cores, Node ${process.version}`)
  console.log(`Node starts in ${start.toFixed(3)} s. Figures are medians of ${runs} runs.`)
  for (const [name, section] of Object.entries(SECTIONS)) {
    if (positionals.length > 0 && !positionals.includes(name)) continue
    console.log(`\n## ${name}\n`)
    let rule = true
    for (const row of section(bench)) {
      console.log(`| ${row.join(' | ')} |${rule ? `\n|${' --- |'.repeat(row.length)}` : ''}`)
      rule = false
    }
  }
} finally {
  rmSync(scratch, { recursive: true, force: true })
}
