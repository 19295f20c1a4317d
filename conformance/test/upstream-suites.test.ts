import { expect, test } from 'vitest'
import { readFeatures } from '../src/gherkin/features.js'
import { emptySetup, type Command, type Setup } from '../src/steps/setup.js'
import { expectDocuments, expectStatus } from '../src/steps/then.js'
import { caseOf, testEverywhere, type Case } from './everywhere.js'
import { casesIn, describeSuite } from './suites.js'

interface FileCase {
  name: string
  files: Record<string, string>
  entry: string
  register?: string[]
  documents?: unknown[]
}

function fileCase(each: FileCase, command: Command, settings: Partial<Setup>): Case {
  const { name, files, entry, documents } = each
  const setup = {
    ...emptySetup(),
    ...settings,
    entry,
    input: files[entry],
    files: new Map(Object.entries(files)),
  }
  return {
    title: name,
    plan: {
      setup,
      action: { command },
      checks: [
        (outcome) => (documents ? expectDocuments(outcome, documents) : expectStatus(outcome, 1)),
      ],
    },
  }
}

function registrations(args: readonly string[] = []) {
  return args.flatMap((flag, at) => (at % 2 === 0 ? { flag, path: args[at + 1] ?? '' } : []))
}

describeSuite('yaml-reference-specs', (path) => {
  const scenarios = readFeatures(path)
  test('has 127 scenarios, seven with an exception', () => {
    expect(scenarios).toHaveLength(127)
    expect(scenarios.filter(({ exception }) => exception)).toHaveLength(7)
  })
  testEverywhere(scenarios.map(caseOf))
})

describeSuite('yamlplus.json', (path) => {
  testEverywhere(
    casesIn<FileCase>(path).map((each) => ({
      ...fileCase(each, 'yamlplus-flatten', { register: registrations(each.register) }),
      // Refusing an input with no document is the command's rule: the Loader gives no documents.
      commandOnly: each.name === 'empty-entry',
    })),
  )
})

describeSuite('yaml-io.json', (path) => {
  testEverywhere(
    casesIn<FileCase>(path).map((each) =>
      fileCase(each, 'yref', { preset: 'yaml-io', allow: ['.'] }),
    ),
  )
})
