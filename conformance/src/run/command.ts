import { join } from 'node:path'
import type { Action, Command, Setup } from '../steps/setup.js'
import { execute, type Execution } from './execute.js'
import { parseDocuments, type Driver } from '../steps/outcome.js'
import { parseFaults } from './stderr.js'

/**
 * Carries out actions with executables.
 *
 * @param launch - The program for a command, with any arguments that come before the scenario's.
 * @param inspect - Sees each run, and may throw to fail it.
 */
export function commandDriver(
  launch: (command: Command) => readonly [string, ...string[]],
  inspect?: (execution: Execution) => void,
): Driver {
  return async (setup, action, folder) => {
    const [program, ...leading] = launch(action.command)
    const args = [...leading, ...buildArguments(setup, action, folder)]
    const execution = await execute(program, args, { folder, env: setup.env, stdin: setup.input })
    inspect?.(execution)

    const { status, stdout, stderr } = execution
    const isJsonLines = args.includes('jsonl')
    return {
      status,
      output: action.command === 'yaml-reference-cli' ? stdout + stderr : stdout,
      diagnostics: stderr,
      error: parseFaults(stderr, 'error', folder)[0],
      warnings: parseFaults(stderr, 'warning', folder),
      documents: () => (isJsonLines ? stdout.split('\n') : [stdout]).flatMap(parseDocuments),
    }
  }
}

function buildArguments(setup: Setup, { command, format, args }: Action, folder: string): string[] {
  const allow = setup.allow.flatMap((path) => ['--allow', join(folder, path)])
  const registered = setup.register.flatMap(({ flag, path }) => [flag, path])
  const entry = command === 'yaml-reference-cli' ? join(folder, setup.entry) : setup.entry
  const flags: [string, string | undefined][] = [
    ['format', command === 'yref' && !args ? (format ?? 'jsonl') : undefined],
    ['preset', setup.preset],
    ['root', setup.root],
    ['refs', setup.refs],
    ['keep-tags', setup.options.keepTags?.join()],
    ['unknown-tags', setup.unknownTags],
  ]
  for (const [name, most] of Object.entries(setup.limits)) {
    flags.push([`max-${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`, String(most)])
  }
  const { lenient, mounts = {} } = setup.options
  for (const pair of Object.entries(mounts)) flags.push(['mount', pair.join('=')])
  for (const pair of Object.entries(setup.overlay.vars)) flags.push(['var', pair.join('=')])
  for (const pattern of setup.overlay.env) flags.push(['env', pattern])
  const given = flags.flatMap(([name, value]) => (value === undefined ? [] : [`--${name}`, value]))
  const all = [...registered, ...allow, ...given, ...(lenient ? ['--lenient'] : [])]
  // Go's flags end at the first argument that is none, and a spelled-out flag must win.
  if (args || command === 'yamlplus-flatten') return [...all, ...(args ?? [entry])]
  return [entry, ...all]
}
