import { parseArgs } from 'node:util'
import { readFeatures, type Scenario } from '../gherkin/features.js'
import { commandDriver } from '../run/command.js'
import { execute } from '../run/execute.js'
import { runScenario } from '../run/scenario.js'
import { findExecutable, hasExecutable } from './executables.js'

const HELP = `Usage: yref-conformance FOLDER

Runs every .feature file beneath FOLDER against an executable. An exceptions.json
in FOLDER replaces the expectations of the scenarios that it names.

Environment:
  YAML_REFERENCE_CLI_EXECUTABLE  runs "I run yaml-reference-cli"
  YAMLPLUS_FLATTEN_EXECUTABLE    runs "I run yamlplus-flatten"
  YREF_EXECUTABLE                runs "I load it" and "I compile it"

Exit codes: 0 if all pass, 1 if any fails, 2 if the run cannot start.

Example:
  YAML_REFERENCE_CLI_EXECUTABLE=./my-cli yref-conformance features`

const AT_ONCE = 3

/** Runs the `yref-conformance` command, and gives its exit code. */
export async function main(args: string[]): Promise<number> {
  let scenarios: Scenario[]
  try {
    const options = { help: { type: 'boolean', short: 'h' } } as const
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true })
    if (values.help) {
      console.log(HELP)
      return 0
    }
    const [folder, ...others] = positionals
    if (folder === undefined || others.length > 0) throw new Error('name one folder of features')
    if (!hasExecutable())
      throw new Error('set YAML_REFERENCE_CLI_EXECUTABLE to the program to test')
    scenarios = readFeatures(folder)
  } catch (error) {
    console.error(`yref-conformance: ${describeThrown(error)}\nSee yref-conformance --help.`)
    return 2
  }

  const failures = await runAndListFailures(scenarios)
  for (const failure of failures) console.log(`${failure}\n`)
  console.log(`${scenarios.length - failures.length} passed, ${failures.length} failed`)
  return failures.length > 0 ? 1 : 0
}

/** The reports of the scenarios that fail, in the order of the files. */
async function runAndListFailures(scenarios: readonly Scenario[]): Promise<string[]> {
  const driver = commandDriver((command, args, surroundings) =>
    execute(findExecutable(command), args, surroundings),
  )
  const reports = new Map<Scenario, string>()
  const queue = scenarios.values()
  const work = async (): Promise<void> => {
    for (const scenario of queue) {
      await runScenario(scenario, driver).catch((error: unknown) => {
        const why = describeThrown(error)
          .trimEnd()
          .replace(/^(?=.)/gm, '  ')
        reports.set(scenario, `FAIL ${scenario.file}:${scenario.line} ${scenario.name}\n${why}`)
      })
    }
  }
  await Promise.all(Array.from({ length: AT_ONCE }, work))
  return scenarios.flatMap((scenario) => reports.get(scenario) ?? [])
}

function describeThrown(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
