import path from 'node:path'
import { expect, test } from 'vitest'
import { onDisk } from '@yref/testing/files'
import { run } from '@yref/testing/run'

const CHECK = ['yref', 'check', 'app.yaml', '--format', 'github']

test.each(['repo', 'link'])('paths start from GITHUB_WORKSPACE, given as %s', async (name) => {
  const folder = onDisk({
    'repo/web/app.yaml': '!reference db.yaml',
    'repo/web/db.yaml': '*x',
    link: { link: 'repo' },
  })
  const env = { GITHUB_WORKSPACE: path.join(folder, name) }
  const { stdout } = await run(path.join(folder, 'repo/web'), CHECK, { env })
  expect(stdout).toMatch(/^::error file=web\/db.yaml,line=1,.*reached from web\/app.yaml:1:1 /)
})

test.each([
  ['error', 'anchor-not-found', '*x'],
  ['warning', 'leading-zero', '010'],
])('more than ten %ss get a notice, and their places in the log', async (severity, code, value) => {
  const check = async (count) => {
    const files = Array.from({ length: count }, (_, n) => [`${n + 1}.yaml`, value])
    const args = ['yref', 'check', ...files.map(([name]) => name), '--format', 'github']
    return (await run(onDisk(Object.fromEntries(files)), args, { env: { GITHUB_WORKSPACE: '' } }))
      .stdout
  }
  expect(await check(10)).not.toContain('::notice')
  expect((await check(11)).split('\n').slice(11, 13)).toEqual([
    `::notice title=yref::GitHub annotates only 10 of these 11 ${severity}s; the step's log has them all`,
    `not annotated: ${severity}[${code}] at 11.yaml:1:1`,
  ])
})
