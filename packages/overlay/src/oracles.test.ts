// The real kustomize and docker-compose are the oracles. YREF_ORACLES names the folder that holds them.
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { parse, parseAllDocuments, stringify } from 'yaml'
import { run } from '@yref/testing/run'
import { unpack } from '@yref/testing/corpora'
import { Dice } from '@yref/testing/dice'
import { onDisk, writeFiles } from '@yref/testing/files'
import { makeObject, makeService, SHARED_BY_SERVICES } from '@yref/testing/layers'
import { ask, oracles } from '@yref/testing/oracles'

const { YREF_SUITES: suites, YREF_FUZZ_SEED: seed = 1 } = process.env
const CASES = 300

async function yref(cwd, ...args) {
  const { stdout, stderr, status } = await run(cwd, ['yref', ...args])
  expect([status, stderr]).toEqual([0, ''])
  return stdout
}

describe.skipIf(!oracles)('against kustomize', () => {
  const byName = (text) =>
    Object.fromEntries(
      parseAllDocuments(text)
        .map((each) => each.toJS())
        .map((each) => [`${each.kind} ${each.metadata.name}`, each]),
    )

  async function compare(folder, resources, patches) {
    writeFiles(folder, {
      'kustomization.yaml': stringify({
        resources,
        patches: patches.map((_, index) => ({ path: `patches/${1000 + index}.yaml` })),
      }),
      'all.yaml': `!strategic-merge\nresources: [${resources.map((name) => `!reference-all "${name}"`)}]\npatches: !reference-all "patches/*"`,
      ...Object.fromEntries(patches.map((text, index) => [`patches/${1000 + index}.yaml`, text])),
    })
    const theirs = byName(ask('kustomize', folder, 'build'))
    for (const flags of [[], ['--keep-layout']]) {
      const ours = byName(await yref(folder, 'all.yaml', '--split', ...flags))
      expect(Object.keys(ours).sort()).toEqual(Object.keys(theirs).sort())
      for (const name in theirs) {
        const number = /\d+$/.exec(name)?.[0]
        expect(
          ours[name],
          `${name}\n${patches.filter((text) => text.includes(`name: o${number}\n`)).join('---\n')}`,
        ).toEqual(theirs[name])
      }
    }
  }

  test('seeded objects and patches', { timeout: 300_000 }, async () => {
    const dice = new Dice(Number(seed))
    const make = (isPatch) =>
      Array.from({ length: CASES }, (_, index) =>
        stringify(makeObject(dice, index, isPatch), { version: '1.1', directives: false }),
      )
    const folder = onDisk({ 'base.yaml': make(false).join('---\n') })
    await compare(folder, ['base.yaml'], make(true))
  })

  test.skipIf(!suites).each(['google-cloud-operations', 'memorystore', 'non-public-frontend'])(
    'the microservices corpus, with %s',
    async (component) => {
      const folder = path.join(unpack('microservices'), 'kustomize')
      const read = (name) =>
        parse(fs.readFileSync(path.join(folder, name, 'kustomization.yaml'), 'utf8'))
      const patches = read(`components/${component}`).patches.map(({ patch }) => patch)
      await compare(
        folder,
        read('base').resources.map((name) => `base/${name}`),
        patches,
      )
      if (component !== 'google-cloud-operations') return
      const selector =
        '[kind=Deployment,metadata.name=checkoutservice].spec.template.spec.containers[name=server].env[name=ENABLE_TRACING].value'
      expect(
        JSON.parse(await yref(folder, 'explain', 'all.yaml', selector, '--format', 'json'))
          .location,
      ).toMatchObject({
        path: path.join(folder, 'patches/1000.yaml'),
        line: patches[0].split('\n').findIndex((line) => line.includes('ENABLE_TRACING')) + 2,
      })
    },
  )
})

describe.skipIf(!oracles)('against docker-compose', () => {
  async function compare(folder, files) {
    const config = (...names) =>
      JSON.parse(
        ask(
          'docker-compose',
          folder,
          '-p',
          'p',
          ...names.flatMap((name) => ['-f', name]),
          '--profile',
          '*',
          'config',
          '--format',
          'json',
        ),
      )
    const { services, ...rest } = config(...files)
    writeFiles(folder, {
      'all.yaml': `!deep-merge {rules: compose, layers: [${files.map((name) => `!include "${name}"`)}]}`,
    })
    for (const flags of [[], ['--keep-layout']]) {
      await yref(folder, 'all.yaml', '-o', 'ours.yaml', ...flags)
      const { services: ours, ...own } = config('ours.yaml')
      expect([Object.keys(ours), own]).toEqual([Object.keys(services), rest])
      const written = (name) =>
        files
          .map((file) =>
            fs
              .readFileSync(path.join(folder, file), 'utf8')
              .split('\n')
              .find((line) => line.startsWith(`  ${name}:`)),
          )
          .join('\n')
      for (const name in services) expect(ours[name], written(name)).toEqual(services[name])
    }
  }

  test('seeded services and overrides', { timeout: 300_000 }, async () => {
    const dice = new Dice(Number(seed))
    const make = (isBase) =>
      `services:\n${Array.from({ length: CASES }, (_, index) => `  s${index}: ${makeService(dice, isBase)}\n`).join('')}`
    await compare(
      onDisk({
        'a.yaml': make(true) + SHARED_BY_SERVICES,
        'b.yaml': make(false),
        'c.yaml': make(false),
      }),
      ['a.yaml', 'b.yaml', 'c.yaml'],
    )
  })

  test.skipIf(!suites)('the fastapi corpus', () =>
    compare(unpack('fastapi'), ['compose.yml', 'compose.override.yml']),
  )
})
