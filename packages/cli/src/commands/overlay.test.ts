import { expect, test } from 'vitest'
import { onDisk } from '@yref/testing/files'
import { run } from '@yref/testing/run'

const yref = (stdin, line, files = {}) =>
  run(onDisk(files), ['yref', '-', ...line.split(' ')], { stdin })

test.each([
  ['--preset reference', 1, '', /^error\[unknown-tag\][^]*--plugin @yref\/overlay/],
  ['--unknown-tags keep', 0, '!format $$\n', /^warning\[unknown-tag\][^]*--keep-tags/],
  ['--unknown-tags drop', 0, '$$\n', /^warning\[unknown-tag\][^]*--keep-tags/],
  ['--keep-tags !format', 0, '!format $$\n', /^$/],
  ['--keep-tags compose', 0, '$\n', /^$/],
  ['--preset reference --plugin @yref/overlay', 0, '$\n', /^$/],
  ['--unknown-tags keep --plugin @yref/overlay', 0, '$\n', /^$/],
  ['--var stage', 2, '', /--var takes NAME=VALUE/],
  ['--env PORT=80', 2, '', /does not set them/],
])('the overlay tags under %s', async (line, status, stdout, stderr) => {
  expect(await yref('!format $$', line)).toEqual({
    status,
    stdout,
    stderr: expect.stringMatching(stderr),
  })
})

test('a variable is text, and stays so in YAML', async () => {
  const { stdout } = await yref('[!format "${a}", !format "${b}"]', '--var a=no --var b=x=1.10')
  expect(stdout).toBe('- "no"\n- x=1.10\n')
})

test.each([
  ['[{a: 1}, null, [2]]\n--- b', '--split', 'a: 1\n---\n- 2\n---\nb\n'],
  ['[1]', '--split --format json', '[\n  1\n]\n'],
  ['[1, 2]', '--split --format jsonl', '1\n2\n'],
  ['[null]', '--split', ''],
])('%j with %s', async (stdin, line, stdout) => {
  expect(await yref(stdin, line)).toEqual({ status: 0, stdout, stderr: '' })
})
