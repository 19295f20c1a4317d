import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { encodings, onDisk } from '@yref/testing/files'
import { version } from '../../package.json'
import { binOf, run } from '@yref/testing/run'
import { isWindows } from '@yref/testing/platform'

const APP = { 'app.yaml': 'z: !reference db.yaml\na: 1.10\n', 'db.yaml': 'port: 1\n' }
const ok = (stdout) => ({ stdout, stderr: '', status: 0 })
const read = (folder, name) => fs.readFileSync(path.join(folder, name), 'utf8')

test.each([
  [['app.yaml'], 'z:\n  port: 1\na: 1.10\n'],
  [['build', 'app.yaml', '--sort-keys'], 'a: 1.10\nz:\n  port: 1\n'],
  [['--format', 'json', 'app.yaml'], '{\n  "z": {\n    "port": 1\n  },\n  "a": 1.10\n}\n'],
  [['two.yaml'], '1\n---\n- 2\n'],
  [['two.yaml', '--format', 'json'], '[\n  1,\n  [\n    2\n  ]\n]\n'],
  [['two.yaml', '--format', 'jsonl', '-o', '-'], '1\n[2]\n'],
  [['none.yaml', '--format', 'jsonl'], 'null\n'],
  [['--version'], `${version}\n`],
])('yref %j', async (args, stdout) => {
  expect(
    await run(onDisk({ ...APP, 'two.yaml': '1\n--- [2]', 'none.yaml': '' }), ['yref', ...args]),
  ).toEqual(ok(stdout))
})

test.each(encodings('é: !reference db.yaml\r\n'))(
  'stdin in %s is a file in the working directory',
  async (_name, stdin) => {
    expect(await run(onDisk(APP), ['yref', '-'], { stdin })).toEqual(ok('é:\n  port: 1\n'))
  },
)

test('a warning goes to stderr, and an error leaves stdout empty', async () => {
  const { stdout, stderr, status } = await run(onDisk({}), ['yref', '-', '--format', 'json'], {
    stdin: 'a: 010\n---\nb: *x',
  })
  expect([stdout, status]).toEqual(['', 1])
  expect(stderr).toMatch(
    /^warning\[leading-zero\][^]*\nerror\[anchor-not-found\].*\n {2}<stdin>:3:4\n/,
  )
  expect(stderr).not.toContain('\x1b')
})

test.each([
  [[]],
  [['app.yaml', '--nope']],
  [['app.yaml', 'db.yaml']],
  [['app.yaml', '--format', 'toml']],
  [['app.yaml', '--preset', 'ansible']],
  [['app.yaml', '--max-depth', 'lots']],
  [['-', '--watch']],
  [['explain', 'app.yaml']],
  [['explain', 'app.yaml', 'a..b']],
])('yref %j is a fault in usage', async (args) => {
  expect(await run(onDisk(APP), ['yref', ...args])).toEqual({
    stdout: '',
    stderr: expect.stringMatching(/\w/),
    status: 2,
  })
})

test('nothing reads the environment or a config unless a flag says so', async () => {
  const folder = onDisk({ 'app.yaml': '!env_var HOME_PORT', 'yref.config.js': 'process.exit(9)' })
  const env = { HOME_PORT: '80' }
  expect((await run(folder, ['yref', 'app.yaml'], { env })).stderr).toContain(
    'unknown tag !env_var',
  )
  expect(await run(folder, ['yref', 'app.yaml', '--preset', 'home-assistant'], { env })).toEqual(
    ok('"80"\n'),
  )
})

describe('-o', () => {
  test('takes its format from the extension, and keeps a link and a mode', async () => {
    const folder = onDisk({ ...APP, 'real.txt': 'old', 'out.jsonl': { link: 'real.txt' } })
    fs.chmodSync(path.join(folder, 'real.txt'), 0o600)
    expect(await run(folder, ['yref', 'app.yaml', '-o', 'out.jsonl'])).toEqual(ok(''))
    expect(read(folder, 'real.txt')).toBe('{"z":{"port":1},"a":1.10}\n')
    // Windows has no such modes.
    if (!isWindows) expect(fs.statSync(path.join(folder, 'real.txt')).mode & 0o777).toBe(0o600)
    expect(fs.readdirSync(folder).sort()).toEqual(['app.yaml', 'db.yaml', 'out.jsonl', 'real.txt'])
  })

  test('replaces the file instead of writing into it', async () => {
    const folder = onDisk({ ...APP, 'out.yaml': 'old' })
    fs.linkSync(path.join(folder, 'out.yaml'), path.join(folder, 'held'))
    await run(folder, ['yref', 'db.yaml', '-o', 'out.yaml'])
    expect([read(folder, 'out.yaml'), read(folder, 'held')]).toEqual(['port: 1\n', 'old'])
  })

  test.each(['a: *x', 'a: .inf'])('leaves the old file alone after %j', async (text) => {
    const folder = onDisk({ 'app.yaml': text, 'out.json': 'old' })
    expect((await run(folder, ['yref', 'app.yaml', '-o', 'out.json'])).status).toBe(1)
    expect([read(folder, 'out.json'), fs.readdirSync(folder).length]).toEqual(['old', 2])
  })

  test.each(['app.yaml', 'db.yaml', 'link.yaml', 'config.mjs'])(
    'refuses %s, which the build read',
    async (name) => {
      const folder = onDisk({
        ...APP,
        'link.yaml': { link: 'db.yaml' },
        'config.mjs': 'export default {}',
      })
      const before = read(folder, name)
      const { stderr, status } = await run(folder, [
        'yref',
        'app.yaml',
        '--config',
        'config.mjs',
        '-o',
        name,
      ])
      expect([status, stderr, read(folder, name)]).toEqual([
        1,
        expect.stringContaining('output-is-input'),
        before,
      ])
    },
  )

  test('refuses a new file that a glob would read next time, but not its neighbour', async () => {
    const folder = onDisk({ 'app.yaml': '!reference-all "d/*.yaml"', 'd/a.yaml': '1' })
    expect((await run(folder, ['yref', 'app.yaml', '-o', 'd/out.yaml'])).stderr).toContain(
      'output-is-input',
    )
    expect(await run(folder, ['yref', 'app.yaml', '-o', 'd/out.json'])).toEqual(ok(''))
    expect(fs.readdirSync(path.join(folder, 'd')).sort()).toEqual(['a.yaml', 'out.json'])
  })

  // Windows does not tell a file on the way from a missing folder.
  test.skipIf(isWindows)('says why a folder cannot be made', async () => {
    expect((await run(onDisk(APP), ['yref', 'app.yaml', '-o', 'db.yaml/out.yaml'])).stderr).toMatch(
      /^error\[cannot-write\]: cannot write ".*db.yaml\/out.yaml": not a directory\n$/,
    )
  })
})

describe('a pipe', () => {
  const text = `- ${'x'.repeat(100)}\n`.repeat(30_000)

  test('that is closed ends the command quietly', async () => {
    const child = spawn(process.execPath, [binOf('yref'), 'a.yaml'], {
      cwd: onDisk({ 'a.yaml': text }),
    })
    child.stdout.once('data', () => child.stdout.destroy())
    expect(await Promise.all([child.stderr.toArray(), once(child, 'close')])).toEqual([
      [],
      [0, null],
    ])
  })

  // This needs sh, for a pipe of the system's and not one of Node's.
  test.skipIf(isWindows)('that is slow gets everything', () => {
    const script = '"$0" "$1" a.yaml | { sleep 1; cat; }'
    const { stdout } = spawnSync('sh', ['-c', script, process.execPath, binOf('yref')], {
      cwd: onDisk({ 'a.yaml': text }),
      encoding: 'utf8',
      maxBuffer: 2 ** 24,
    })
    expect(stdout === text).toBe(true)
  })
})

describe('the drop-ins', () => {
  test('yaml-reference-cli prints no warning, and an array for a file written with several documents', async () => {
    expect(
      await run(onDisk({ 'a.yaml': '!ignore 1\n--- 010' }), ['yaml-reference-cli', 'a.yaml']),
    ).toEqual(ok('[\n  10\n]\n'))
  })

  test.each([
    ['-f', 'db.yaml'],
    ['-f=db.yaml'],
    ['--f', 'db.yaml'],
    ['-register-file=db.yaml'],
    ['--register-directory', '.'],
    ['-r', '.', '-r', '.'],
  ])('yamlplus-flatten %s sorts, indents by four and separates documents', async (...flags) => {
    const folder = onDisk({
      ...APP,
      'in.txt': '{a10: 1, a2: [!xref db.yaml], B: 1, _x: 1, 1: 1, a1b: 1}\n--- 010',
    })
    expect(await run(folder, ['yamlplus-flatten', ...flags, 'in.txt'])).toEqual(
      ok('1: 1\n_x: 1\nB: 1\na1b: 1\na2:\n    - port: 1\na10: 1\n---\n8\n'),
    )
  })

  test.each(['yaml-reference-cli', 'yamlplus-flatten'])(
    '%s exits 1 on a fault in usage',
    async (name) => {
      for (const args of [
        [],
        ['--nope', 'app.yaml'],
        ['app.yaml', '--allow'],
        ['app.yaml', 'db.yaml'],
      ]) {
        expect(await run(onDisk(APP), [name, ...args])).toEqual({
          stdout: '',
          stderr: expect.stringContaining(`usage: ${name}`),
          status: 1,
        })
      }
    },
  )
})
