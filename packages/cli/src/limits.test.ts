import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import path from 'node:path'
import { pipeline, Readable } from 'node:stream'
import { text } from 'node:stream/consumers'
import { expect, test } from 'vitest'
import { onDisk } from '@yref/testing/files'
import { HOSTILE } from '../../bench/src/hostile.js'
import { binOf, run, runProcess } from '@yref/testing/run'
import { isWindows } from '@yref/testing/platform'
import { isFullRun } from '@yref/testing/runs'

const SMALL_HEAP = { node: ['--max-old-space-size=512'] }

async function expectRefusal(files, flag, flags, options?) {
  const { stdout, stderr, status } = await run(onDisk(files), ['yref', '0.yaml', ...flags], options)
  expect([stdout, status]).toEqual(['', 1])
  expect(stderr).toMatch(new RegExp(`^error\\[limit-exceeded\\][^]*help: .*\\(${flag}\\)`))
  expect(stderr.length).toBeLessThan(3000)
}

test.each(HOSTILE)('%s: refused, naming %s', (_name, flag, files) =>
  expectRefusal(files(), flag, [flag, flag === '--max-depth' ? '100' : '20000']),
)

// To reach a default limit takes up to seconds.
test.runIf(isFullRun).each(HOSTILE)('%s: refused by default, in a small heap', (_, flag, files) =>
  expectRefusal(files(), flag, [], SMALL_HEAP),
)

// On Windows, a named pipe does not lie in a folder.
test.skipIf(isWindows)('a named pipe is refused, as a target, a match and the entry', async () => {
  const folder = onDisk({ 'a.yaml': '!reference pipe', 'b.yaml': '!reference-all "p*"' })
  expect(spawnSync('mkfifo', [path.join(folder, 'pipe')]).status).toBe(0)
  for (const entry of ['a.yaml', 'b.yaml', 'pipe']) {
    expect((await runProcess(folder, ['yref', entry])).stderr).toMatch(
      /^error\[not-a-file\]: "pipe" is a pipe/,
    )
  }
})

test('stdin with no end is refused', async () => {
  const child = spawn(process.execPath, [binOf('yref'), '-'])
  const endless = new Readable({ read: () => endless.push('y\n'.repeat(32_768)) })
  // The pipe breaks when the command stops reading.
  pipeline(endless, child.stdin, () => undefined)
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'close')])
  expect([status, stderr]).toEqual([1, expect.stringContaining('--max-file-bytes')])
})

test('a flag raises its limit', async () => {
  const [, , files] = HOSTILE.find(([name]) => name === 'a chain of references')
  expect((await run(onDisk(files()), ['yref', '0.yaml', '--max-depth', '4k'])).stdout).toBe('x\n')
})

// Windows has no limit on descriptors that a test could lower.
test.skipIf(isWindows)('async loads of many files work with few descriptors', () => {
  const folder = onDisk({
    'a.yaml': '!reference-all "d/*"',
    ...Object.fromEntries(Array.from({ length: 600 }, (_, i) => [`d/${i}`, '1'])),
  })
  const program = `
    import { loadYamlWithReferences as load } from '${new URL('../../reference/dist/index.js', import.meta.url)}'
    console.log((await Promise.all(Array.from({ length: 12 }, () => load('a.yaml')))).flat().length)`
  const { stdout } = spawnSync(
    'sh',
    ['-c', 'ulimit -n 256; "$0" --input-type=module -e "$1"', process.execPath, program],
    { cwd: folder, encoding: 'utf8' },
  )
  expect(stdout).toBe('7200\n')
})
