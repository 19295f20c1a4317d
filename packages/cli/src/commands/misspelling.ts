import { existsSync } from 'node:fs'
import { nearest } from '@yref/core'
import type { Command } from 'commander'

/**
 * Explains a command line that failed because its command was misspelt or came too late. Either way
 * the word was taken for a file of the default command.
 */
export function guessCommand(
  args: readonly string[],
  program: Command,
): { message: string; help: string } | undefined {
  const listOptions = (command: Command): [string, boolean][] =>
    command.options.flatMap(({ long, short, required }) =>
      [long, short].flatMap((name): [string, boolean][] => (name ? [[name, required]] : [])),
    )
  const shared = new Map(listOptions(program))
  const own = new Map(program.commands.flatMap(listOptions))
  const takesValue = (arg = ''): boolean => shared.get(arg) ?? own.get(arg) ?? false
  const at = args.findIndex((arg, index) => !arg.startsWith('-') && !takesValue(args[index - 1]))
  const word = args[at]
  if (word === undefined) return undefined

  const names = program.commands.map((command) => command.name())
  const line = (name: string): string =>
    ['yref', name, ...args.toSpliced(at, 1)].map(forShell).join(' ')
  if (names.includes(word)) {
    const early = args.slice(0, at).find((arg) => own.has(arg.replace(/=.*/s, '')))
    return early === undefined
      ? undefined
      : { message: `${early} must come after the command`, help: `write: ${line(word)}` }
  }
  const near = existsSync(word) || /[./]/.test(word) ? undefined : nearest(word, names)
  return near === undefined
    ? undefined
    : { message: `there is no command "${word}"`, help: `did you mean: ${line(near)}` }
}

function forShell(arg: string): string {
  return /^[\w./=:,@-]+$/.test(arg) ? arg : `'${arg.replaceAll("'", "'\\''")}'`
}
