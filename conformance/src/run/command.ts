import { join } from 'node:path'
import type { Action, Command, Setup } from '../steps/setup.js'
import type { Execution, Surroundings } from './execute.js'
import { parseDocuments, type Driver } from '../steps/outcome.js'
import { parseFaults } from './stderr.js'

/** Carries out actions with commands. `run` runs one to its end, and may reject to fail it. */
export function commandDriver(
  run: (command: Command, args: string[], surroundings: Surroundings) => Promise<Execution>,
): Driver {
  return async (setup, action, folder) => {
    const args = buildArguments(setup, action, folder)
    const surroundings = { folder, env: setup.env, stdin: setup.input }
    const { status, stdout, stderr } = await run(action.command, args, surroundings)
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
