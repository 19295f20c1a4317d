import { describe, expect, test } from 'vitest'
import { onDisk } from '@yref/testing/files'
import { run } from '@yref/testing/run'

describe('the command', () => {
  const files = { 'app.yaml': '#cloud-config\na: {b: 1} # why\n', 'none.yaml': '# x\n' }
  const yref = (args, more = {}) => run(onDisk({ ...files, ...more }), ['yref', ...args])

  test.each([
    [
      ['app.yaml', '--keep-layout', '--header', 'Built'],
      '#cloud-config\n# Built\na: {b: 1} # why\n',
    ],
    [['app.yaml', '--indent', '4'], 'a:\n    b: 1\n'],
    [['app.yaml', '--indent', '0', '--format', 'json', '--keep-layout'], '{"a":{"b":1}}\n'],
    [['none.yaml', '--header', 'Built'], '# Built\nnull\n'],
    [['none.yaml', '--keep-layout'], '# x\n'],
  ])('yref %j', async (args, stdout) => {
    expect(await yref(args)).toEqual({ stdout, stderr: '', status: 0 })
  })

  test.each([
    [['--indent', 'two'], 'YAML takes 2 to 9'],
    [['--indent', '1'], 'the indent of YAML must be from 2 to 9'],
    [['--header', 'x', '--format', 'json'], 'json has no comments'],
  ])('refuses %j', async (args, message) => {
    const stderr = expect.stringContaining(message)
    expect(await yref(['app.yaml', ...args])).toEqual({ stdout: '', stderr, status: 2 })
  })

  test('the project file has the same keys', async () => {
    const config = 'keepLayout: true\nindent: 3\nheader: Built\n'
    const more = { 'yref.config.yaml': config, 'top.yaml': 'k: !include app.yaml\n' }
    expect((await yref(['top.yaml'], more)).stdout).toBe(
      '# Built\nk:\n   #cloud-config\n   a: {b: 1} # why\n',
    )
    expect((await yref(['app.yaml'], { 'yref.config.yaml': 'indent: 12' })).stderr).toMatch(
      /indent must be one of[^]*yref.config.yaml:1:9/,
    )
  })
})
