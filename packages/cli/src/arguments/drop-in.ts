import { parseArgs } from 'node:util'
import { YrefError, type LoaderOptions } from '@yref/core'
import { print } from '../output/terminal.js'
import { version } from '../version.js'
import { LIMIT_FLAGS, limitsFrom } from './limit-flags.js'

/** A drop-in's command line. */
export interface DropInArguments {
  readonly input: string
  readonly options: LoaderOptions
  /** The command's own flags, in the order given. */
  readonly flags: readonly { name: string; value: string }[]
}

/** The help for the flags that both drop-ins have, since errors name them as the way out. */
const SHARED_HELP = [
  ['--allow PATH', 'also allow this file or folder to be read (repeatable)'],
  ['--unknown-tags MODE', 'error, keep or drop'],
  ['--lenient', 'read what libyaml reads, and warn of a repeated key'],
  ...LIMIT_FLAGS.map(({ flag, description }) => [`--${flag} N`, description]),
  ['--version', 'print the version'],
  ['-h, --help', 'print this help'],
].map(([flag = '', description]) => `  ${flag.padEnd(33)}${description}\n`)

/**
 * Reads a drop-in's arguments with Node's own parser, which starts faster than commander. It gives
 * `undefined` once it has answered `--help` or `--version`. `help` starts with the usage line.
 * If `args` were respelled for the parser, `typed` has them as errors should show them.
 */
export async function parseDropIn(
  args: string[],
  help: string,
  ownFlags: readonly string[] = [],
  typed: readonly string[] = args,
): Promise<DropInArguments | undefined> {
  const refuse = (message: string): YrefError =>
    new YrefError('bad-option', message, {
      help: help.split('\n', 1).join().replace('Usage', 'usage'),
    })
  const valued = ['allow', 'unknown-tags', ...LIMIT_FLAGS.map(({ flag }) => flag), ...ownFlags]
  const options = Object.fromEntries(valued.map((name) => [name, { type: 'string' } as const]))
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true })

  const flags: { name: string; value: string }[] = []
  let lenient: true | undefined
  for (const token of tokens) {
    if (token.kind !== 'option') continue
    const { name, value } = token
    const rawName = typed[token.index]?.replace(/(?<=[^-])=.*/s, '') ?? token.rawName
    if (name === 'h' || name === 'help')
      return print(help + SHARED_HELP.join('')).then(() => undefined)
    if (name === 'version') return print(`${version}\n`).then(() => undefined)
    if (name === 'lenient') {
      if (value !== undefined) throw refuse(`${rawName} takes no value`)
      lenient = true
      continue
    }
    if (!valued.includes(name)) throw refuse(`unknown flag ${rawName}`)
    if (!value) throw refuse(`${rawName} needs a value`)
    flags.push({ name, value })
  }
  const [input] = positionals
  if (input === undefined || positionals.length > 1)
    throw refuse(`expected one input file, but got ${positionals.length}`)

  const listValues = (flag: string): string[] =>
    flags.flatMap(({ name, value }) => (name === flag ? value : []))
  const mode = listValues('unknown-tags').at(-1)
  const unknownTags = (['error', 'keep', 'drop'] as const).find((each) => each === mode)
  if (mode !== unknownTags) throw refuse('--unknown-tags must be error, keep or drop')
  return {
    input,
    options: {
      allow: listValues('allow'),
      unknownTags,
      ...(lenient && { lenient }),
      limits: limitsFrom((flag) => listValues(flag).at(-1)),
    },
    flags: flags.filter(({ name }) => ownFlags.includes(name)),
  }
}
