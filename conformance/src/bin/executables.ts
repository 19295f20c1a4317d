import { basename, resolve } from 'node:path'
import type { Command } from '../steps/setup.js'

const VARIABLES: Record<Command, string> = {
  'yaml-reference-cli': 'YAML_REFERENCE_CLI_EXECUTABLE',
  yref: 'YREF_EXECUTABLE',
  'yamlplus-flatten': 'YAMLPLUS_FLATTEN_EXECUTABLE',
}

/** Whether the environment names any executable to test. */
export function hasExecutable(): boolean {
  return Object.values(VARIABLES).some((name) => process.env[name])
}

/** The executable that the environment names for a command. */
export function findExecutable(command: Command): string {
  const path = process.env[VARIABLES[command]]
  if (!path) throw new Error(`this scenario runs ${command}: set ${VARIABLES[command]}`)
  // Scenarios run in folders of their own. A bare name is looked up in PATH.
  return basename(path) === path ? path : resolve(path)
}
