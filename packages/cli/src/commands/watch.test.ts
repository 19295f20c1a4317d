import { spawn } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, onTestFinished, test } from 'vitest'
import { toValue, YrefError } from '@yref/core'
import { watch } from '@yref/cli'
import { reference } from '@yref/reference'
import { onDisk, writeFiles } from '@yref/testing/files'
import { binOf } from '@yref/testing/run'
import { isWindows } from '@yref/testing/platform'

const eventually = (get) => expect.poll(get, { timeout: 20_000, interval: 20 })

function watching(files) {
  const folder = onDisk(files)
  const child = spawn(process.execPath, [binOf('yref'), 'app.yaml', '--watch', '-o', 'out.json'], {
    cwd: folder,
  })
  // A signal that can be held back may leave it running.
  onTestFinished(() => void child.kill('SIGKILL'))
  let log = ''
  child.stderr.on('data', (chunk) => (log += chunk))
  const at = (name) => path.join(folder, name)
  return {
    at,
    write: (more) => writeFiles(folder, more),
    log: () => log,
    result: () => JSON.parse(fs.readFileSync(at('out.json'), 'utf8')),
  }
}

/** Writes a file, and waits until a watcher of its own has seen that, as any other will have by then. */
async function writeAndNotice(file) {
  let value
  fs.writeFileSync(file, 'old')
  const witness = watch(file, {}, ({ documents }) => (value = documents?.map(toValue)))
  onTestFinished(() => witness.close())
  await eventually(() => value).toEqual(['old'])
  fs.writeFileSync(file, 'newer')
  await eventually(() => value).toEqual(['newer'])
}

test('it follows edits, saves by rename, errors and missing files in new folders', async () => {
  const { at, write, log, result } = watching({ 'app.yaml': '!reference b.yaml', 'b.yaml': '1' })
  await eventually(result).toBe(1)
  for (const value of [2, 3]) {
    write({ 'b.yaml.tmp': String(value) })
    fs.renameSync(at('b.yaml.tmp'), at('b.yaml'))
    await eventually(result).toBe(value)
  }

  write({ 'b.yaml': '[' })
  await eventually(log).toContain('error[syntax]')
  expect(result()).toBe(3)
  write({ 'b.yaml': '!reference new/deep/c.yaml' })
  await eventually(log).toContain('error[file-not-found]')
  write({ 'new/deep/c.yaml': '4' })
  await eventually(result).toBe(4)
})

test('it follows a glob into new folders, and one that is made again', async () => {
  const { at, write, result } = watching({ 'app.yaml': '!reference-all "d/**/*.yaml"' })
  await eventually(result).toEqual([])
  write({ 'd/1.yaml': '1' })
  await eventually(result).toEqual([1])
  write({ 'd/e/f/2.yaml': '2' })
  await eventually(result).toEqual([1, 2])
  fs.rmSync(at('d'), { recursive: true })
  write({ 'd/3.yaml': '3' })
  await eventually(result).toEqual([3])
  write({ 'd/3.yaml': '4' })
  await eventually(result).toEqual([4])
})

// Windows cannot rename one link to a folder over another.
test.skipIf(isWindows)('it follows a ConfigMap whose link is swapped', async () => {
  const { at, write, result } = watching({
    'v1/app.yaml': '1',
    '..data': { link: 'v1' },
    'app.yaml': { link: '..data/app.yaml' },
  })
  await eventually(result).toBe(1)
  write({ 'v2/app.yaml': '2', '..new': { link: 'v2' } })
  fs.renameSync(at('..new'), at('..data'))
  await eventually(result).toBe(2)
})

test('neither its own output nor a stray file sets it off', async () => {
  const { at, write, log, result } = watching({
    'app.yaml': '!reference-all "part-*"',
    'part-1': '1',
  })
  await eventually(result).toEqual([1])
  await writeAndNotice(at('notes.txt'))
  // Builds come in order, so whatever those two set off is in the log before this fault.
  write({ 'part-1': '[' })
  await eventually(log).toContain('error[syntax]')
  expect(log().match(/wrote out.json/g)).toHaveLength(1)
})

test('from the library, only the file that changed is parsed again', async () => {
  const folder = onDisk({ 'app.yaml': '!reference-all "d/*"', 'd/1': 'a', 'd/2': 'b' })
  const parsed = []
  const values = []
  const reader = (text) => (parsed.push(text.trim()), false)
  const watcher = watch(
    path.join(folder, 'app.yaml'),
    { plugins: [reference()], reader },
    (outcome) => {
      values.push(outcome instanceof YrefError ? outcome.code : toValue(outcome.documents[0]))
    },
  )
  await eventually(() => values).toEqual([['a', 'b']])
  writeFiles(folder, { 'd/2': 'c' })
  await eventually(() => values.at(-1)).toEqual(['a', 'c'])
  await watcher.close()
  expect(parsed.slice(3)).toEqual(['c'])
})

// Windows cannot rename a folder while one beneath it is watched.
test.skipIf(isWindows)(
  'it follows a folder further up that is swapped whole, and shows the warnings of a failed build',
  async () => {
    const { at, write, log, result } = watching({
      'app.yaml': '!reference p/q/r/a',
      'p/q/r/a': '1',
      'new/r/a': '2',
    })
    await eventually(result).toBe(1)
    await sleep(300)
    fs.renameSync(at('p/q'), at('old'))
    fs.renameSync(at('new'), at('p/q'))
    await eventually(result).toBe(2)
    write({ 'p/q/r/a': '[!reference-all no/*, *x]' })
    await eventually(log).toMatch(/warning\[folder-not-found\][^]*error\[anchor-not-found\]/)
  },
)

test('no handler runs again for a write that changes no input', async () => {
  const folder = onDisk({ 'app.yaml': '*x', 'server.log': '' })
  let calls = 0
  let value
  const watcher = watch(
    path.join(folder, 'app.yaml'),
    { plugins: [{ name: 'count', alias: () => ++calls }] },
    ({ documents }) => (value = documents?.map(toValue)),
  )
  await eventually(() => calls).toBe(1)
  await writeAndNotice(path.join(folder, 'server.log'))
  // This change must be seen, and calls no handler.
  writeFiles(folder, { 'app.yaml': 'last' })
  await eventually(() => value).toEqual(['last'])
  await watcher.close()
  expect(calls).toBe(1)
})

test.each(['old~', '.a.swp', '.subl1.tmp'])(
  'it follows edits in a folder named %s',
  async (name) => {
    const { write, result } = watching({ 'app.yaml': `!reference ${name}/a`, [`${name}/a`]: '1' })
    await eventually(result).toBe(1)
    await sleep(300)
    write({ [`${name}/a`]: '2' })
    await eventually(result).toBe(2)
  },
)

test('a $ref is watched as a tag is', async () => {
  const { write, result } = watching({
    'yref.config.yaml': 'refs: inline',
    'app.yaml': 'a: {$ref: b.yaml}',
    'b.yaml': '1',
  })
  await eventually(result).toEqual({ a: 1 })
  write({ 'b.yaml': '2' })
  await eventually(result).toEqual({ a: 2 })
})
