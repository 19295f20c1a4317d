import { YrefError, type Limits } from '@yref/core'
import { parseCount, LIMITS } from '@yref/project/internal'
import { toFlagName } from '../output/flag-advice.js'

/** The flags that raise the limits, which all three commands take. */
export const LIMIT_FLAGS = LIMITS.map(({ key, limit, description }) => ({
  flag: toFlagName(key),
  limit,
  description,
}))

/** Reads the limits that were given. `valueOf` looks a flag up by its name without the dashes. */
export function limitsFrom(valueOf: (flag: string) => unknown): Partial<Limits> {
  const limits: Partial<Limits> = {}
  for (const { flag, limit } of LIMIT_FLAGS) {
    const text = valueOf(flag)
    if (typeof text !== 'string') continue
    limits[limit] = parseCount(text)
    if (limits[limit] !== undefined) continue
    throw new YrefError('bad-option', `--${flag} needs a whole number above 0, not "${text}"`, {
      help: 'it may end in k, M, G, Ki, Mi or Gi',
    })
  }
  return limits
}
