// The real kustomize and docker-compose are the oracles. YREF_ORACLES names the folder that holds them.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { parse, parseAllDocuments, stringify } from 'yaml'
import { run } from '@yref/testing/run'
import { unpack } from '@yref/testing/corpora'
import { Dice } from '@yref/testing/dice'
import { onDisk, writeFiles } from '@yref/testing/files'

const { YREF_ORACLES: oracles, YREF_SUITES: suites, YREF_FUZZ_SEED: seed = 1 } = process.env
const CASES = 300

function ask(program, cwd, ...args) {
  const { stdout, stderr, status } = spawnSync(path.join(oracles, program), args, {
    cwd,
    encoding: 'utf8',
    maxBuffer: Infinity,
  })
  expect(status, stderr).toBe(0)
  return stdout
}

async function yref(cwd, ...args) {
  const { stdout, stderr, status } = await run(cwd, ['yref', ...args])
  expect([status, stderr]).toEqual([0, ''])
  return stdout
}

/** A mapping with about half of some keys, each with a value that its function makes. */
const some = (dice, makers) =>
  Object.fromEntries(
    Object.entries(makers).flatMap(([key, make]) => (dice.oneIn(2) ? [[key, make()]] : [])),
  )
const several = (dice, names) =>
  names
    .filter(() => dice.oneIn(2))
    .map((name) => [dice.below(100), name])
    .sort(([a], [b]) => a - b)
    .map(([, name]) => name)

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

  function makeObject(dice, index, isPatch) {
    const word = () => dice.pick(['a', 'b', '1', 'no'])
    const value = () => (isPatch && dice.oneIn(5) ? null : word())
    const directive = (rest) =>
      isPatch && dice.oneIn(8) ? { $patch: dice.pick(['delete', 'replace']), ...rest } : rest
    const map = () => directive({ k: word(), ...some(dice, { x: value, z: value }) })
    const list = (key, names, fields) => () => {
      const items = several(dice, names).map((name) => ({ [key]: name, ...some(dice, fields) }))
      // Kustomize keeps this directive as an item among ports, and where the object lacks the list.
      if (isPatch && names[0] === 'u' && dice.oneIn(4)) return [...items, { $patch: 'replace' }]
      return items.map((item) =>
        isPatch && dice.oneIn(6) ? { [key]: item[key], $patch: 'delete' } : item,
      )
    }
    const ports = (key) => () =>
      list(key, [80, 81, 82], { name: word })().map((port) =>
        index % 2 ? { ...port, protocol: 'TCP' } : port,
      )
    const container = {
      image: value,
      args: () => several(dice, ['-a', '-b']),
      env: list('name', [...'ABCD'], { value }),
      ports: ports('containerPort'),
      volumeMounts: list('mountPath', ['/a', '/b'], { name: word }),
    }
    const spec = some(dice, {
      containers: list('name', [...'abc'], container),
      volumes: list('name', [...'uv'], { emptyDir: () => ({}) }),
      nodeSelector: map,
      tolerations: () => [{ key: word() }],
    })
    if (!isPatch) spec.volumes = [...(spec.volumes ?? []), { name: 'w' }]
    const metadata = {
      name: `o${index}`,
      ...some(dice, { labels: () => ({ k: word() }), finalizers: () => several(dice, [...'fgh']) }),
    }
    return [
      {
        apiVersion: 'apps/v1',
        kind: 'Deployment',
        metadata,
        spec: { replicas: dice.below(9), template: { spec } },
      },
      {
        apiVersion: 'batch/v1',
        kind: 'CronJob',
        metadata,
        spec: { jobTemplate: { spec: { template: { spec } } } },
      },
      {
        apiVersion: 'v1',
        kind: 'Service',
        metadata,
        spec: some(dice, { ports: ports('port'), selector: map }),
      },
      { apiVersion: 'v1', kind: 'Pod', metadata, spec },
      {
        apiVersion: 'example.com/v1',
        kind: 'Own',
        metadata,
        spec: some(dice, { containers: () => [{ name: word() }], selector: map }),
      },
    ][index % 5]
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

  function makeService(dice, isBase) {
    const word = () => dice.pick(['a', 'b', '1', 'x=y'])
    const names =
      (...all) =>
      () =>
        several(dice, all)
    const either =
      (...makers) =>
      () =>
        dice.pick(makers)()
    const mapOf = (keys, make) => () =>
      Object.fromEntries(several(dice, keys).map((key) => [key, make()]))
    const pairs = either(
      mapOf([...'ABC'], () => dice.pick([word(), word(), 2, true])),
      () => several(dice, [...'ABC']).map((key) => `${key}=${word()}`),
    )
    const ip = () => `10.0.0.${dice.below(2)}`
    const each =
      (all, ...forms) =>
      () =>
        several(dice, all).map((one) => dice.pick(forms)(one))
    const fields = some(dice, {
      command: either(word, names('a', 'b')),
      environment: either(
        pairs,
        mapOf([...'AB'], () => null),
        names('A', 'B'),
      ),
      labels: pairs,
      build: either(
        () => 'dir',
        () => ({ context: 'other', ...some(dice, { args: pairs, target: word }) }),
      ),
      ports: each(
        [80, 81],
        (n) => `${n}:${n}`,
        (n) => `127.0.0.1:90:${n}/udp`,
        (n) => n,
        (n) => ({ target: n, published: `${n}`, name: 'p' }),
      ),
      volumes: each(
        ['/a', '/b'],
        (to) => `./x:${to}`,
        (to) => `./y:${to}:ro`,
        (to) => ({ type: 'tmpfs', target: to }),
      ),
      dns: either(ip, names('10.0.0.0', '10.0.0.1')),
      cap_add: names('CHOWN', 'KILL'),
      expose: names(80, '81'),
      // Compose cannot merge two of these that are empty.
      extra_hosts: either(
        () => ({ [dice.pick([...'fg'])]: ip(), ...mapOf(['h'], ip)() }),
        () => [dice.pick([...'fg']), ...several(dice, ['h'])].map((host) => `${host}=${ip()}`),
      ),
      depends_on: either(
        names('db', 'cache'),
        mapOf(['db', 'cache'], () => ({
          condition: 'service_healthy',
          ...some(dice, { required: () => false }),
        })),
      ),
      networks: either(
        () => ['n', ...several(dice, ['m'])],
        () => ({ n: dice.oneIn(2) ? null : { aliases: [word()] } }),
      ),
      secrets: each(
        ['s', 't'],
        (source) => source,
        (source) => ({ source, uid: '1' }),
      ),
      logging: () =>
        some(dice, {
          driver: () => dice.pick(['syslog', 'local']),
          options: mapOf([...'ab'], word),
        }),
      ulimits: () => ({ nofile: dice.pick([1, { soft: 2, hard: 3 }]) }),
      healthcheck: () =>
        some(dice, { test: () => ['CMD', word()], retries: () => 1 + dice.below(3) }),
      develop: () => ({ watch: [{ path: `./${dice.below(9)}`, action: 'rebuild' }] }),
    })
    const tag = () => (isBase ? '' : dice.pick(['', '', '', '', '', '', '!reset ', '!override ']))
    return `{image: i${dice.below(2)}, ${Object.entries(fields)
      .map(([key, value]) => `${key}: ${tag()}${JSON.stringify(value)}`)
      .join(', ')}}`
  }

  test('seeded services and overrides', { timeout: 300_000 }, async () => {
    const dice = new Dice(Number(seed))
    const make = (isBase) =>
      `services:\n${Array.from({ length: CASES }, (_, index) => `  s${index}: ${makeService(dice, isBase)}\n`).join('')}`
    const shared =
      '  db: {image: i}\n  cache: {image: i}\nnetworks: {n: {}, m: {}}\nsecrets: {s: {file: s}, t: {file: t}}\n'
    await compare(
      onDisk({ 'a.yaml': make(true) + shared, 'b.yaml': make(false), 'c.yaml': make(false) }),
      ['a.yaml', 'b.yaml', 'c.yaml'],
    )
  })

  test.skipIf(!suites)('the fastapi corpus', () =>
    compare(unpack('fastapi'), ['compose.yml', 'compose.override.yml']),
  )
})
