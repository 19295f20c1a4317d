// Public descriptions, read by `yaml` alone and judged by Redocly. YREF_ORACLES names the folder that holds that.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { parse } from 'yaml'
import { run } from '@yref/testing/run'
import { unpack } from '@yref/testing/corpora'

const { YREF_ORACLES: oracles, YREF_SUITES: suites } = process.env
const SLOW = { timeout: 300_000 }

/** Walks two descriptions in step, following the references of each, and gives the places where they differ. */
function compareInStep(leftFile, rightFile) {
  const files = new Map()
  const read = (file) => {
    const text = () => fs.readFileSync(file, 'utf8')
    if (!files.has(file))
      files.set(file, file.endsWith('.md') ? text() : parse(text(), { merge: true }))
    return files.get(file)
  }
  const descend = (file, pointer) =>
    pointer
      .split('/')
      .slice(1)
      .map((key) => decodeURIComponent(key).replaceAll('~1', '/').replaceAll('~0', '~'))
      .reduce(
        (at, key) => {
          const { value, file } = at.value?.[key] === undefined ? follow(at) : at
          return { ...at, file, value: value?.[key] }
        },
        { file, value: read(file), entry: file },
      )
  function follow(at) {
    const { $ref, ...beside } = Object(at.value)
    if (typeof $ref !== 'string') return at
    const [name, pointer = ''] = $ref.split('#')
    let target = descend(name ? path.resolve(path.dirname(at.file), name) : at.file, pointer)
    if (target.value === undefined) target = descend(at.entry, pointer)
    const found = follow({ ...target, entry: at.entry })
    return {
      ...found,
      beside: {
        ...found.beside,
        ...Object.fromEntries(
          Object.entries(beside).map(([key, value]) => [key, { ...at, value }]),
        ),
      },
    }
  }
  const listMembers = ({ beside, ...at }) => ({
    ...Object.fromEntries(Object.entries(at.value).map(([key, value]) => [key, { ...at, value }])),
    ...beside,
  })

  const differences = []
  const seen = new Map()
  const start = (file) => ({ file, entry: file, value: read(file) })
  const pending = [[start(leftFile), start(rightFile), '']]
  for (const [one, other, where] of pending) {
    const isMapped = /\/discriminator\/mapping\/[^/]+$/.test(where) && /[/#]/.test(one?.value)
    const [left, right] = [one, other].map(
      (at) => at && follow(isMapped ? { ...at, value: { $ref: at.value } } : at),
    )
    // An empty section of the entry may get components.
    if (left?.value === null && /^\/components\/\w+$/.test(where)) continue
    // A source may name a component that only its bundle has.
    if (isMapped && left.value === undefined && right.value) continue
    if (!(left?.value instanceof Object && right?.value instanceof Object)) {
      if (left?.value === undefined || left.value !== right?.value) differences.push(where)
      continue
    }
    const [own, theirs] = [listMembers(left), listMembers(right)]
    const isKnown = seen.get(left.value)?.has(right.value)
    seen.set(left.value, (seen.get(left.value) ?? new Set()).add(right.value))
    // Each bundle has components of its own, which are compared where they are used.
    const keys = /^(?:|\/components(?:\/\w+)?)$/.test(where) ? own : { ...own, ...theirs }
    for (const key of Object.keys(isKnown ? { ...left.beside, ...right.beside } : keys))
      pending.push([own[key], theirs[key], `${where}/${key}`])
  }
  expect(pending.length).toBeGreaterThan(100)
  return differences
}

function redocly(cwd, ...args) {
  const env = { ...process.env, REDOCLY_TELEMETRY: 'off', REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true' }
  return spawnSync(path.join(oracles, 'redocly'), args, {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: Infinity,
  })
}

/** The kinds of structural fault that Redocly finds. */
function lint(folder, file) {
  fs.writeFileSync(
    path.join(folder, 'rules.yaml'),
    'rules: {struct: error, no-unresolved-refs: error}',
  )
  const { stdout } = redocly(
    folder,
    'lint',
    file,
    '--config=rules.yaml',
    '--format=json',
    '--max-problems=9999',
  )
  return [...new Set(JSON.parse(stdout).problems.map(({ message }) => message))]
}

describe.skipIf(!suites).each([
  ['digitalocean', 'specification/DigitalOcean-public.v2.yaml', true],
  ['beacon', 'beacon-node-oapi.yaml', true],
  ['influxdata', 'src/oss.yml', false],
  ['asyncapi', 'examples/social-media/backend/asyncapi.yaml', true],
])('%s', (name, entry, redoclyBundlesIt) => {
  async function bundle(folder, from, to, ...flags) {
    const line = ['yref', from, '--refs', 'bundle', '--allow', '.', ...flags]
    const { stdout, stderr, status } = await run(folder, line)
    expect([status, stderr]).toEqual([0, ''])
    fs.writeFileSync(path.join(folder, to), stdout)
    return stdout
  }

  test('the bundle says what the files say, and is a fixed point', SLOW, async () => {
    const folder = unpack(name)
    const kept = await bundle(folder, entry, 'ours.yaml', '--keep-layout')
    expect(kept).not.toMatch(/^[ -]*\$ref: *["']?[^#"'\s]/m)
    expect(compareInStep(path.join(folder, entry), path.join(folder, 'ours.yaml'))).toEqual([])
    expect((await bundle(folder, entry, 'twice.yaml', '--keep-layout')) === kept).toBe(true)
    expect((await bundle(folder, 'ours.yaml', 'again.yaml', '--keep-layout')) === kept).toBe(true)
    const plain = await bundle(folder, entry, 'plain.yaml')
    expect((await bundle(folder, 'plain.yaml', 'again.yaml')) === plain).toBe(true)
  })

  test.skipIf(!oracles)('Redocly agrees, and finds no new fault', SLOW, async () => {
    const folder = unpack(name)
    // The layout of a file that Redocly cannot parse would be kept, too.
    await bundle(folder, entry, 'ours.yaml', ...(redoclyBundlesIt ? ['--keep-layout'] : []))
    const known = lint(folder, entry).filter((message) => !message.includes("Can't resolve"))
    expect(lint(folder, 'ours.yaml').filter((message) => !known.includes(message))).toEqual([])
    expect(redocly(folder, 'bundle', entry, '-o', 'theirs.yaml').status === 0).toBe(
      redoclyBundlesIt,
    )
    if (!redoclyBundlesIt) return
    const [ours, theirs] = ['ours.yaml', 'theirs.yaml'].map((file) => path.join(folder, file))
    expect(
      compareInStep(ours, theirs).filter((where) => !where.startsWith('/components/')),
    ).toEqual([])
  })
})
