import { posix } from 'node:path'
import { memoryFs, toYaml } from '@yref/core'
import { Loader } from '@yref/xref'
import { expect, test } from 'vitest'
import { run } from '@yref/testing/run'
import { onDisk } from '@yref/testing/files'
import { readFeatures } from './gherkin/features.js'
import { emptySetup, type Command, type Setup } from './steps/setup.js'
import { expectDocuments, expectStatus } from './steps/then.js'
import { readers } from '@yref/testing/drivers'
import { caseOf, testEverywhere, type Case } from '@yref/testing/everywhere'
import { casesIn, describeSuite } from '../test/suites.js'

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

interface PeerCase {
  name: string
  peer: string
  files: Record<string, string | { link: string }>
  run: [Command, ...string[]]
  stdout?: string
  documents?: unknown[]
}

/** The steps that say what a command line says. */
function peerCase({ name, peer, files, run, documents }: PeerCase): Case {
  const [command, ...args] = run
  const valuesOf = (flag: string) => args.filter((_, at) => args[at - 1] === flag)
  const [entry] = args
  const setup = { ...emptySetup(), entry, preset: valuesOf('--preset')[0] }
  setup.allow.push(...valuesOf('--allow'))
  if (args.includes('--lenient')) setup.options.lenient = true
  for (const [path, file] of Object.entries(files)) {
    if (typeof file === 'string') setup.files.set(path, file)
    else setup.links.set(path, posix.join(posix.dirname(path), file.link))
  }
  const check = (outcome) => expectDocuments(outcome, documents)
  return { title: `${peer}: ${name}`, plan: { setup, action: { command }, checks: [check] } }
}

describeSuite('peer-results.json', (path) => {
  const cases = casesIn<PeerCase>(path)
  testEverywhere(cases.filter(({ documents }) => documents).map(peerCase))

  test.each(cases)('$peer: $name, as it is typed', async ({ files, run: line, ...wanted }) => {
    const { status, stdout, stderr } = await run(onDisk(files), line)
    expect(status, stderr).toBe(0)
    if (wanted.stdout !== undefined) expect(stdout).toBe(wanted.stdout)
    else
      expect(
        stdout
          .trim()
          .split('\n')
          .map((each) => JSON.parse(each)),
      ).toEqual(wanted.documents)
  })

  test.each(cases.filter(({ stdout }) => stdout))('$name, under both readers', (each) => {
    const [, ...args] = each.run
    const [slow, fast] = readers.map(({ reader }) => {
      const loader = new Loader(memoryFs(each.files), { reader })
      for (const { path } of registrations(args.slice(0, -1))) loader.registerFile(path)
      return loader.resolve(args.at(-1)).documents
    })
    expect(toYaml(slow)).toBe(toYaml(fast))
  })
})
