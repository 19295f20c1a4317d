import type { Scenario } from '../gherkin/features.js'
import { planScenario, type Plan } from '../steps/plan.js'
import type { Driver } from '../steps/outcome.js'
import { withFiles } from './stage.js'

/** Runs a scenario, and rejects if it fails. */
export async function runScenario(scenario: Scenario, driver: Driver): Promise<void> {
  await runPlan(planScenario(scenario), driver)
}

/** Runs a plan in a fresh folder, and rejects with the first check that fails. */
export async function runPlan({ setup, action, checks }: Plan, driver: Driver): Promise<void> {
  const outcome = await withFiles(setup, (folder) => driver(setup, action, folder))
  for (const check of checks) check(outcome)
}
