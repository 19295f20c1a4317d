import { fileURLToPath } from 'node:url'
import { describe, expect, test } from 'vitest'
import { execute } from '../run/execute.js'
import { withFiles } from '../run/stage.js'
import { emptySetup } from '../steps/setup.js'
import { binOf } from '@yref/testing/run'

const bin = fileURLToPath(new URL('../../bin/yref-conformance.js', import.meta.url))
const feature = `Feature: Numbers
  Scenario: Right
    Given I provide input YAML: 1
    When I run yaml-reference-cli
    Then the output shall be: 1
  Scenario: Wrong
    Given I provide input YAML: 2
    When I run yaml-reference-cli
    Then the output shall be: 3
`

function run(args: string[], files = {}, executable = binOf('yaml-reference-cli')) {
  const all = new Map(Object.entries<string>({ 'specs/sub/a.feature': feature, ...files }))
  const env = {
    YAML_REFERENCE_CLI_EXECUTABLE: executable,
    YREF_EXECUTABLE: undefined,
    YAMLPLUS_FLATTEN_EXECUTABLE: undefined,
  }
  return withFiles({ ...emptySetup(), files: all }, (folder) =>
    execute(process.execPath, [bin, ...args], { folder, env }),
  )
}

// Windows cannot start a script by its first line.
describe.skipIf(process.platform === 'win32')('with an executable', () => {
  test('it names each failure, counts, and exits 1', async () => {
    const { status, stdout } = await run(['specs'])
    expect(stdout).toMatch(/^FAIL sub\/a.feature:6 Wrong\n.*'2'.*'3'.*\n1 passed, 1 failed\n$/s)
    expect(status).toBe(1)
  })

  test.each([
    [{ expect: 2 }, 0, '2 passed, 0 failed'],
    [{ expect: 4 }, 1, '1 passed, 1 failed'],
    [{ error: true }, 1, '1 passed, 1 failed'],
  ])('the exception %j replaces what a scenario expects', async (exception, status, summary) => {
    const json = JSON.stringify([{ at: 'sub/a.feature:6', why: 'a slip', ...exception }])
    const result = await run(['specs'], { 'specs/exceptions.json': json })
    expect(result).toMatchObject({ status, stdout: expect.stringContaining(summary) })
  })
})

test('an executable that cannot start passes nothing', async () => {
  const { status, stdout } = await run(['specs'], {}, './gone')
  expect(stdout).toContain('gave no exit code')
  expect(stdout).toContain('0 passed, 2 failed')
  expect(status).toBe(1)
})

test.each([
  [[], undefined, 'name one folder'],
  [['--loud', 'specs'], undefined, '--loud'],
  [['gone'], undefined, 'cannot find the folder'],
  [['specs'], '', 'set YAML_REFERENCE_CLI_EXECUTABLE'],
])('%j with the executable %j exits 2', async (args, executable, message) => {
  const result = await run(args, {}, executable)
  expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) })
})

test('--help needs no executable', async () => {
  const result = await run(['--help'], {}, '')
  expect(result).toMatchObject({ status: 0, stdout: expect.stringContaining('Usage:') })
})
