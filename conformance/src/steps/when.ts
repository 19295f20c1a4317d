import type { Definition } from './definition.js'
import type { Action } from './setup.js'

/** The steps that say what to do with the input. */
export const whens: readonly Definition<void, Action>[] = [
  [/^I load it$/, () => ({ command: 'yref' })],
  [/^I compile it to YAML$/, () => ({ command: 'yref', format: 'yaml' })],
  [/^I compile it to JSON$/, () => ({ command: 'yref', format: 'json' })],
  [/^I run yaml-reference-cli$/, () => ({ command: 'yaml-reference-cli' })],
  [/^I run yamlplus-flatten$/, () => ({ command: 'yamlplus-flatten' })],
  [/^I run "yref (.+)"$/, (_, [line]) => ({ command: 'yref', args: line.split(' ') })],
  [
    /^I run "yamlplus-flatten (.+)"$/,
    (_, [line]) => ({ command: 'yamlplus-flatten', args: line.split(' ') }),
  ],
]
