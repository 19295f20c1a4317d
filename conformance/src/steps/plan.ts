import type { Exception } from '../gherkin/exceptions.js'
import type { Scenario } from '../gherkin/features.js'
import { bind } from './definition.js'
import { givens } from './given.js'
import type { Outcome } from './outcome.js'
import { emptySetup, type Action, type Command, type Setup } from './setup.js'
import { expectDocuments, expectStatus, thens } from './then.js'
import { whens } from './when.js'

/** Throws if the outcome is not what a step says. */
export type Check = (outcome: Outcome) => unknown

/** A scenario as data, so that the library and a command can carry out the same one. */
export interface Plan {
  /** Its files and settings. */
  readonly setup: Setup
  /** What it does. */
  readonly action: Action
  /** What it asserts. There is at least one. */
  readonly checks: readonly Check[]
}

/** Interprets the steps. Their wording decides what they are, not `Given`, `When` or `Then`. */
export function planScenario({ steps, exception }: Scenario): Plan {
  const setup = emptySetup()
  const checks: Check[] = []
  let action: Action | undefined
  for (const step of steps) {
    const [given, when, then] = [bind(step, givens), bind(step, whens), bind(step, thens)]
    if (!given && !when && !then) throw new Error(`undefined step: ${step.text}`)
    if (given && !action) given(setup)
    else if (when && !action) action = when()
    else if (then && action) checks.push(then)
    else throw new Error(`a scenario sets up, acts once, then asserts; misplaced: ${step.text}`)
  }
  if (!action || checks.length === 0) throw new Error('the scenario asserts nothing')
  // Otherwise a scenario that expects a failure would pass for the lack of its entry.
  if (setup.input === undefined && !setup.links.has(setup.entry))
    throw new Error('the scenario provides no input YAML')
  refuseIdleSettings(setup, action)
  return { setup, action, checks: exception ? [checkException(exception)] : checks }
}

/** A step that the action cannot honour would pass unnoticed, and the scenario would prove less than it says. */
function refuseIdleSettings(setup: Setup, { command }: Action): void {
  const { options, overlay } = setup
  const settings: [name: string, isSet: boolean, takenBy: Command][] = [
    ['a mount or a kept tag', (options.mounts ?? options.keepTags) !== undefined, 'yref'],
    ['a preset or a root', (setup.preset ?? setup.root) !== undefined, 'yref'],
    ['a variable', Object.keys(overlay.vars).length + overlay.env.length > 0, 'yref'],
    ['a mode for references', setup.refs !== undefined, 'yref'],
    ['a registration', setup.register.length > 0, 'yamlplus-flatten'],
  ]
  const [idle] = settings.find(([, isSet, takenBy]) => isSet && takenBy !== command) ?? []
  if (idle) throw new Error(`the scenario sets ${idle}, which ${command} cannot take`)
}

function checkException({ error, expect }: Exception): Check {
  return (outcome) => (error ? expectStatus(outcome, 1) : expectDocuments(outcome, [expect]))
}
