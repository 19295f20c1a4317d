// An edit of a Compose override or of a patch must mean to the real tool what it means to yref.
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { parse, stringify } from 'yaml'
import { Dice } from '@yref/testing/dice'
import { onDisk } from '@yref/testing/files'
import { makeObject, makeService, SHARED_BY_SERVICES } from '@yref/testing/layers'
import { ask, oracles } from '@yref/testing/oracles'
import { run } from '@yref/testing/run'

const seed = Number(process.env.YREF_FUZZ_SEED ?? 1)
const CASES = 100

async function build(folder) {
  const { stdout, stderr, status } = await run(folder, ['yref', 'all.yaml', '--format', 'json'])
  expect(status, stderr).toBe(0)
  return JSON.parse(stdout)
}

/** The selector of each value in some data, with the value. */
function listPaths(value, selector) {
  const children = typeof value === 'object' && value ? Object.entries(value) : []
  return children.flatMap(([key, child]) => {
    const inner = Array.isArray(value) ? `${selector}[${key}]` : `${selector}.${key}`
    return [[inner, child], ...listPaths(child, inner)]
  })
}

/** Makes one edit at random. It gives the command and the layer, unless the edit is refused. */
async function editAtRandom(folder, dice, paths, vary) {
  const [selector, value] = dice.pick(paths)
  const varied = dice.oneIn(2) ? undefined : vary(selector, value)
  const words = varied ? ['set', 'all.yaml', selector, varied] : ['unset', 'all.yaml', selector]
  const { status, stderr } = await run(folder, ['yref', ...words, '--here'])
  expect([0, 1], stderr).toContain(status)
  const layer = fs.readFileSync(path.join(folder, 'layer.yaml'), 'utf8')
  return status === 0 ? `${words.join(' ')}\n${layer}` : undefined
}

describe.skipIf(!oracles)('an edit means the same', () => {
  test('to docker-compose', { timeout: 300_000 }, async () => {
    const dice = new Dice(seed)
    // Compose must still accept the service, so only what it can do without is changed.
    const FREE =
      /web\.(\w+(\[\d+\])?|(environment|labels|extra_hosts|depends_on|logging\.options|build\.args)\.\w+)$/
    const vary = (selector) => (/(environment|labels|options|args)\.\w+$/.test(selector) ? 'z' : '')
    let judged = 0
    for (let turn = 0; turn < CASES; turn++) {
      const folder = onDisk({
        'base.yaml': `services:\n  web: ${makeService(dice, true)}\n${SHARED_BY_SERVICES}`,
        'layer.yaml': `services:\n  web: ${makeService(dice, false)}\n`,
        'all.yaml':
          '!deep-merge {rules: compose, layers: [!include base.yaml, !include layer.yaml]}',
      })
      const paths = listPaths((await build(folder)).services.web, 'services.web').filter(
        ([selector]) => FREE.test(selector) && !selector.endsWith('.image'),
      )
      const edit = await editAtRandom(folder, dice, paths, vary)
      if (!edit) continue
      fs.writeFileSync(path.join(folder, 'ours.yaml'), JSON.stringify(await build(folder)))
      const config = (...files) =>
        ask('docker-compose', folder, '-p', 'p', ...files.flatMap((file) => ['-f', file]), 'config')
      expect(config('base.yaml', 'layer.yaml'), edit).toBe(config('ours.yaml'))
      judged++
    }
    expect(judged).toBeGreaterThan(CASES * 0.8)
  })

  test('to kustomize', { timeout: 300_000 }, async () => {
    const dice = new Dice(seed)
    const vary = (_, value) => (typeof value === 'string' ? 'z' : '')
    let judged = 0
    for (let turn = 0; turn < CASES; turn++) {
      const write = (isPatch) =>
        stringify(makeObject(dice, turn, isPatch), { version: '1.1', directives: false })
      const folder = onDisk({
        'base.yaml': write(false),
        'layer.yaml': write(true),
        'kustomization.yaml': '{resources: [base.yaml], patches: [{path: layer.yaml}]}',
        'all.yaml':
          '!strategic-merge {resources: [!include base.yaml], patches: [!include layer.yaml]}',
      })
      const paths = listPaths((await build(folder))[0].spec, '[0].spec')
      const edit = paths.length > 0 && (await editAtRandom(folder, dice, paths, vary))
      if (!edit) continue
      expect([parse(ask('kustomize', folder, 'build'))], edit).toEqual(await build(folder))
      judged++
    }
    expect(judged).toBeGreaterThan(CASES * 0.6)
  })
})
