import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { parse, stringify } from 'yaml'
import { unpack } from '@yref/testing/corpora'
import { hasGit, repository } from '@yref/testing/repository'
import { run } from '@yref/testing/run'

const { YREF_SUITES: suites, YREF_ORACLES: oracles } = process.env

test.skipIf(!hasGit).each([
  ['extract a.yaml m parts --each', 'parts/k.yaml', '[1]\n'],
  ['factor a.yaml b.yaml --into src', 'src/base.yaml', 'm: {k: [1]}\n'],
])('git applies the dry run of %s', async (line, file, text) => {
  const { yref, git, write, folder } = repository({
    'a.yaml': 'm: {k: [1]}\n',
    'b.yaml': 'm: {k: [1]}\nn: 1\n',
  })
  const { stdout, status } = await yref(`${line} --dry-run`)
  expect([status, fs.existsSync(path.join(folder, file))]).toEqual([0, false])
  write({ patch: stdout })
  git('apply', 'patch')
  expect(fs.readFileSync(path.join(folder, file), 'utf8')).toBe(text)
})

/** The jobs of a workflow as one loop. What the jobs say is taken from the workflow itself. */
function writeLoop({ jobs }) {
  const packages = new Map()
  for (const [id, { steps }] of Object.entries(jobs)) {
    const [, env, name] = /^(\w+)-test-(.*)_ubuntu-latest$/.exec(id) ?? []
    const version = steps.find((step) => step.with?.['python-version']).with['python-version']
    if (name) packages.set(name, [...(packages.get(name) ?? []), `${env}: "${version}"`])
  }
  const sets = [...new Set([...packages.values()].map(String))]
  const seen = new Set()
  const pythons = (list) =>
    seen.has(list)
      ? `*p${sets.indexOf(list)}`
      : seen.add(list) && `&p${sets.indexOf(list)} {${list}}`
  const all = Object.values(jobs).flatMap(({ steps }) => steps)
  const step = (name, indent) =>
    stringify(
      all.find((each) => each.name.startsWith(name)),
      { lineWidth: 0 },
    )
      .trimEnd()
      .replaceAll('\n', `\n${' '.repeat(indent)}`)
  const only = (test, is, name) => `!if
        test: !format \${${test}}
        is: ${is}
        then:
          ${step(name, 10)}`
  return `jobs: !each
  for:
    os: {ubuntu: Ubuntu, windows: Windows}
    pkg:
${[...packages].map(([name, list]) => `      ${name}: ${pythons(String(list))}`).join('\n')}
    py: !format \${pkg.value}
  key: !format \${py.key}-test-\${pkg.key}_\${os.key}-latest
  do:
    name: !format \${pkg.key} \${py.value} \${os.value}
    runs-on: !format \${os.key}-latest
    timeout-minutes: 30
    steps:
      - ${only('os.key', 'windows', 'Configure git')}
      - ${step('Checkout repo', 8)}
      - ${only('pkg.key', 'opentelemetry-getting-started', 'Checkout contrib')}
      - !if
        test: !format \${pkg.key} \${os.key}
        is: opentelemetry-test-utils ubuntu
        then:
          ${step('Install weaver', 10)}
      - ${step('Set up Python', 8).replaceAll(/("?)(Set up Python )?3\.10\1/g, '!format $2${py.value}')}
      - ${step('Set up uv', 8)}
      - ${step('Run tests', 8).replace(/run: (.*)py310-test-\S+/, 'run: !format $1${py.key}-test-${pkg.key}')}
`
}

describe.skipIf(!suites)('public repositories (needs YREF_SUITES)', () => {
  function open(name, folder) {
    const cwd = path.join(unpack(name), folder)
    return {
      cwd,
      yref: (line) => run(cwd, ['yref', ...line.split(' ')]),
      read: (file) => fs.readFileSync(path.join(cwd, file), 'utf8'),
    }
  }

  test('a workflow of 410 jobs is built from at most 150 lines', async () => {
    const { cwd, yref, read } = open('opentelemetry', '.github/workflows')
    const text = read('test.yml')
    const source = text.slice(0, text.search(/^jobs:/m)) + writeLoop(parse(text))
    expect(source.split('\n').length).toBeLessThanOrEqual(150)
    fs.writeFileSync(path.join(cwd, 'source.yml'), source)
    expect(await yref('source.yml --keep-layout -o built.yml')).toMatchObject({ status: 0 })
    expect(parse(read('built.yml'))).toEqual(parse(text))
    if (!oracles) return
    const lint = (file) =>
      spawnSync(
        path.join(oracles, 'actionlint'),
        ['-shellcheck=', '-format', '{{range .}}{{.Message}}{{end}}', file],
        { cwd, encoding: 'utf8' },
      )
    const { stdout, status } = lint('test.yml')
    expect(lint('built.yml')).toMatchObject({ stdout, status, stderr: '' })
  })

  test('each of its jobs gets a file, and the workflow comes back byte for byte', async () => {
    const { cwd, yref, read } = open('opentelemetry', '.github/workflows')
    const text = read('test.yml')
    await yref('extract test.yml jobs jobs --each')
    expect(fs.readdirSync(path.join(cwd, 'jobs'))).toHaveLength(410)
    expect((await yref('test.yml --keep-layout')).stdout).toBe(text)
  })

  test("a chart's values lose a quarter of their lines", async () => {
    const { yref, read } = open('podinfo', 'charts/podinfo')
    const names = ['values.yaml', 'values-prod.yaml']
    await yref(`factor ${names.join(' ')} --into src`)
    const count = (files) =>
      files
        .map(read)
        .join('\n')
        .match(/^ *[^\s#]/gm).length
    const made = ['base.yaml', ...names].map((name) => `src/${name}`)
    expect(count(made)).toBeLessThanOrEqual(0.75 * count(names))
    for (const name of names)
      expect(parse((await yref(`src/${name}`)).stdout)).toEqual(parse(read(name)))
  })
})
