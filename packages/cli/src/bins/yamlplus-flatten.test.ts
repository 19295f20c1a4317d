import { expect, test } from 'vitest'
import { onDisk } from '@yref/testing/files'
import { run } from '@yref/testing/run'

const flatten = (text, ...flags) =>
  run(onDisk({ 'in.yaml': text }), ['yamlplus-flatten', ...flags, 'in.yaml'])

test('a key that is long or has several lines follows a question mark', async () => {
  const [short, long] = ['é'.repeat(64), `${'é'.repeat(64)}x`]
  const { stdout } = await flatten(`{${short}: 1, ${long}: [1, 2], "a\\nb": 3}`)
  expect(stdout).toBe(`? |-\n    a\n    b\n: 3\n${short}: 1\n? ${long}\n:   - 1\n    - 2\n`)
})

test('a shared subtree is indented for each place that it stands in', async () => {
  const items = Array.from({ length: 4000 }, (_, index) => index)
  const list = (column) => items.map((item) => `- ${item}\n`).join(' '.repeat(column))
  const { stdout } = await flatten(`{a: &x [${items}], b: [*x, *x, *x], c: *x, d: *x}`)
  const [flat, nested] = [`    ${list(4)}`, `    - ${list(6)}`]
  expect(stdout).toBe(`a:\n${flat}b:\n${nested.repeat(3)}c:\n${flat}d:\n${flat}`)
})

test('long binary is wrapped as go-yaml wraps it', async () => {
  const { stdout } = await flatten(`a: !!binary ${'/'.repeat(72)}`)
  expect(stdout).toBe(`a: !!binary |\n    ${'/'.repeat(70)}\n    //\n`)
})

test('a kept tag keeps the spelling of its scalar', async () => {
  const { stdout } = await flatten('[!A 010, !B "010", !C {b: 1, a: 2}]', '-unknown-tags', 'keep')
  expect(stdout).toBe('- !A 010\n- !B "010"\n- !C\n  a: 2\n  b: 1\n')
})

test('--lenient takes no value, and accepts a repeated key', async () => {
  const { stdout, stderr } = await flatten('{a: 1, a: 2}', '-lenient', '-f', 'in.yaml')
  expect(stdout).toBe('a: 2\n')
  expect(stderr).toContain('duplicate-key')
})

test.each([
  ['-x', 'unknown flag -x'],
  ['--x=1', 'unknown flag --x'],
  ['-f=', ' -f needs a value'],
  ['-lenient=no', ' -lenient takes no value'],
])('an error names %s as it was typed', async (flag, message) => {
  expect(await flatten('1', flag)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`${message}\n`),
  })
})
