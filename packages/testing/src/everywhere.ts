import { posix } from 'node:path'
import { fileURLToPath } from 'node:url'
import { describe, test } from 'vitest'
import { readFeatures, type Scenario } from '../../../conformance/src/gherkin/features.js'
import { runPlan } from '../../../conformance/src/run/scenario.js'
import { planScenario, type Plan } from '../../../conformance/src/steps/plan.js'
import { commands, libraries } from './drivers.js'
import { whyUnwritable } from './platform.js'

/** A plan with the title of its tests. */
export interface Case {
  /** What to call it. */
  readonly title: string
  /** What to do and to expect. */
  readonly plan: Plan
  /** Whether its rule belongs to a command, so that the library has no part in it. */
  readonly commandOnly?: boolean
}

/** The case of a scenario. */
export function caseOf(scenario: Scenario): Case {
  const plan = planScenario(scenario)
  const title = `${scenario.file}:${scenario.line} ${scenario.name}`
  return { title, plan, commandOnly: plan.action.args !== undefined }
}

function testPlan(title: string, plan: Plan, driver) {
  test(title, ({ skip }) => {
    const reason = whyUnwritable([...plan.setup.files.keys()].map(posix.normalize))
    if (reason) skip(reason)
    return runPlan(plan, driver)
  })
}

/** Defines a test for each case, through each way to call the library and through its command. */
export function testEverywhere(cases: readonly Case[]) {
  for (const { name, driver } of libraries) {
    describe(`library (${name})`, () => {
      for (const { title, plan, commandOnly } of cases) {
        if (!commandOnly) testPlan(title, plan, driver)
      }
    })
  }

  describe('command', () => {
    for (const { title, plan } of cases) testPlan(title, plan, commands)
  })
}

/** Defines those tests for each scenario of the feature files in a folder. */
export function testFeatures(dialect: string, folder: URL) {
  const scenarios = readFeatures(fileURLToPath(folder))
  describe(dialect, () => testEverywhere(scenarios.map(caseOf)))
}
