import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { readFeatures } from '../gherkin/features.js'
import { libraryDriver } from './library.js'
import type { Driver } from '../steps/outcome.js'
import { runScenario } from './scenario.js'
import { withFiles } from './stage.js'
import { emptySetup } from '../steps/setup.js'
import { commands } from '@yref/testing/drivers'

const library = libraryDriver('sync', () => ({}))

function run(steps: string[], driver: Driver = library) {
  return runScenario(
    { file: 'a', line: 1, name: 'a', steps: steps.map((text) => ({ text })) },
    driver,
  )
}

function read(files: Record<string, string>, path = '.') {
  const setup = { ...emptySetup(), files: new Map(Object.entries(files)) }
  return withFiles(setup, async (folder) => readFeatures(join(folder, path)))
}

describe.each([
  { name: 'the library', driver: library },
  { name: 'a command', driver: commands },
])('a false assertion fails through $name', ({ driver }) => {
  test.concurrent.each([
    ['1', 'the result shall be: "1"'],
    ['*a', 'the result shall be: null'],
    ['1', 'the output shall be: 2'],
    ['1', 'the return code shall be 1'],
    ['1', 'the error shall be "syntax"'],
    ['*a', 'the error shall be "syntax"'],
    ['*a', 'the error shall be "anchor-not-found" at "input.yaml:1:2"'],
    ['*a', 'the message shall contain "quote text"'],
    ['*a', 'the help shall contain "comes before"'],
    ['*a', 'the chain shall be "input.yaml:1:1"'],
    ['*abc', 'no diagnostic shall show "abc"'],
    ['1', 'no diagnostic shall show "abc"'],
    ['010', 'there shall be a warning "unknown-tag"'],
    ['010', 'there shall be a warning "leading-zero" at "input.yaml:2:1"'],
    ['010', 'there shall be no warnings'],
    ['*a', 'there shall be no warnings'],
  ])('%s: %s', async (input, step) => {
    const steps = [`I provide input YAML: ${input}`, 'I load it', step]
    await expect(run(steps, driver)).rejects.toMatchObject({ code: 'ERR_ASSERTION' })
  })
})

test.each([
  ['the variable "a" is "b"', '!format ${a}', 'I run "yref input.yaml"', 'the output shall be: b'],
  ['the limit "nodes" is 2', '[1, 2]', 'I run yaml-reference-cli', 'the return code shall be 1'],
])('%s reaches any command that can take it', async (setting, input, action, check) => {
  await expect(
    run([setting, `I provide input YAML: ${input}`, action, check], commands),
  ).resolves.toBeUndefined()
})

describe('a scenario is refused', () => {
  const [given, when, then] = ['I provide input YAML: 1', 'I load it', 'the result shall be: 1']

  test.each([
    ['undefined step: I hum', [given, when, then, 'I hum']],
    ['asserts nothing', [given, when]],
    ['asserts nothing', []],
    ['misplaced', [given, then]],
    ['misplaced', [given, when, given, then]],
    ['misplaced', [given, when, when, then]],
    ['no input', [when, 'the return code shall be 1']],
    ['needs either a doc string', [given, when, 'the result shall be:']],
    ['outside the scenario', ['I create a file "../x" with content: 1', given, when, then]],
    ['sets a variable', [given, 'the variable "a" is "1"', 'I run yaml-reference-cli', then]],
    ['sets a registration', [given, 'I register the file "a"', when, then]],
    ['only the yref command', [given, 'I run "yref input.yaml"', then]],
  ])('%s %j', async (message, steps) => {
    await expect(run(steps)).rejects.toThrow(message)
  })
})

describe('a folder is refused', () => {
  const feature = { 'a.feature': 'Feature: A\nScenario: B\nWhen I load it' }
  const excepting = (json: string) => ({ ...feature, 'exceptions.json': json })

  test('if it is missing', async () => {
    await expect(read(feature, 'gone')).rejects.toThrow('cannot find the folder')
  })

  test.each([
    ['no scenario', {}],
    ['no scenario', { 'a.feature': 'Feature: A' }],
    ['a.feature is not valid Gherkin', { 'a.feature': 'Scenario: A' }],
    ['cannot read', excepting('[')],
    ['must be a list', excepting('[{"at": "a.feature:2", "why": "old"}]')],
    ['names a.feature:3', excepting('[{"at": "a.feature:3", "why": "old", "error": true}]')],
  ])('%s %j', async (message, files) => {
    await expect(read(files)).rejects.toThrow(message)
  })
})

test('a scenario leaves the environment as it was', async () => {
  await run([
    'the environment variable "YREF_PASSING" is "1"',
    'I provide input YAML: 1',
    'I load it',
    'the result shall be: 1',
  ])
  expect(process.env).not.toHaveProperty('YREF_PASSING')
})
