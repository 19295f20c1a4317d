import type { Settings, Workspace } from '@yref/project'
import { Option } from 'commander'

/** Runs a command in a workspace that has the shared flags, and these settings of its own. */
export type Perform = (
  command: (workspace: Workspace) => Promise<number>,
  settings?: Settings,
) => Promise<void>

/** The argument that names an entry. */
export const FILE = ['<file>', 'the entry, :TARGET, or - for stdin'] as const

/** The argument that names a value. */
export const PATH = ['<path>', 'a path such as db.hosts[0] or labels."odd.key"'] as const

/** A `--format` flag, whose first choice is the default. */
export const formatFlag = (...choices: string[]): Option =>
  new Option('--format <format>', 'how to print it').choices(choices).default(choices[0])
