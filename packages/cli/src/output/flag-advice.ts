// Core and the plugins name their options. Only the command knows which flags set those.
import { YrefError, type Diagnostic, type OptionHint } from '@yref/core'
import { LIMITS, oneLine } from '@yref/project/internal'

/** The flags that set options, but for the limits. A plugin's own option has none. */
const FLAGS = new Map([
  ['allow', 'allow'],
  ['env', 'env'],
  ['keepTags', 'keep-tags'],
  ['lenient', 'lenient'],
  ['mounts', 'mount'],
  ['unknownTags', 'unknown-tags'],
  ['vars', 'var'],
])

/** A key of the project file as a flag, without its dashes: `maxDepth` becomes `max-depth`. */
export function toFlagName(key: string): string {
  return key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)
}

/** Each of some faults, with the flags after its help that set the options which that names. */
export function addFlags(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const all = diagnostics.flatMap((each) =>
    each instanceof YrefError ? each.errors.map((error) => error.toJSON()) : each,
  )
  return all.map(({ options = [], ...diagnostic }) => {
    const flags = options.flatMap((hint) => spellFlag(hint) ?? [])
    if (flags.length === 0) return diagnostic
    return { ...diagnostic, help: `${diagnostic.help} (${flags.join(', or ')})` }
  })
}

function spellFlag({ name, value }: OptionHint): string | undefined {
  const limit = LIMITS.find((each) => `limits.${each.limit}` === name)
  const flag = limit ? toFlagName(limit.key) : FLAGS.get(name)
  if (flag === undefined) return undefined
  return value === undefined ? `--${flag}` : `--${flag} ${quoteForShell(value)}`
}

function quoteForShell(value: string): string {
  return /^[\w./=:-]+$/.test(value) ? value : `'${oneLine(value).replaceAll("'", "'\\''")}'`
}
