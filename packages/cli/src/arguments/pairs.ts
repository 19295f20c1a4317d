import { YrefError } from '@yref/core'

/** Reads the values of a flag such as `--mount /config=DIR`. Of two for one name, the later wins. */
export function parsePairs(
  flag: string,
  shape: string,
  values: readonly string[] = [],
): Record<string, string> {
  const pairs = values.map((value): [string, string] => {
    const equals = value.indexOf('=')
    if (equals < 1) throw new YrefError('bad-option', `${flag} takes ${shape}, not "${value}"`)
    return [value.slice(0, equals), value.slice(equals + 1)]
  })
  return Object.fromEntries(pairs)
}
