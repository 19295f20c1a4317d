import { YrefError, type Limits } from '@yref/core'

/** The flags that raise the limits, which all three commands take. Core's messages name them. */
export const LIMIT_FLAGS: readonly { flag: string; limit: keyof Limits; description: string }[] = [
  { flag: 'max-file-bytes', limit: 'fileBytes', description: 'bytes in one file (default: 16Mi)' },
  { flag: 'max-file-nodes', limit: 'fileNodes', description: 'nodes in one file (default: 2M)' },
  {
    flag: 'max-depth',
    limit: 'depth',
    description: 'levels of nesting and references (default: 500)',
  },
  { flag: 'max-nodes', limit: 'nodes', description: 'nodes in the result (default: 5M)' },
  {
    flag: 'max-text-length',
    limit: 'textLength',
    description: 'characters in the result (default: 256Mi)',
  },
  {
    flag: 'max-total-bytes',
    limit: 'totalBytes',
    description: 'bytes in all files (default: 512Mi or more)',
  },
  {
    flag: 'max-total-nodes',
    limit: 'totalNodes',
    description: 'nodes in all files (default: 20M or more)',
  },
]

const UNITS: Partial<Record<string, number>> = {
  '': 1,
  k: 1e3,
  M: 1e6,
  G: 1e9,
  Ki: 2 ** 10,
  Mi: 2 ** 20,
  Gi: 2 ** 30,
}

/** Reads the limits that were given. `valueOf` looks a flag up by its name without the dashes. */
export function limitsFrom(valueOf: (flag: string) => unknown): Partial<Limits> {
  const limits: Partial<Limits> = {}
  for (const { flag, limit } of LIMIT_FLAGS) {
    const text = valueOf(flag)
    if (typeof text !== 'string') continue
    const [, digits, unit = ''] = /^(\d+)([A-Za-z]*)$/.exec(text) ?? []
    const max = Number(digits) * (UNITS[unit] ?? NaN)
    if (!(max > 0)) {
      throw new YrefError('bad-option', `--${flag} needs a whole number above 0, not "${text}"`, {
        help: 'it may end in k, M, G, Ki, Mi or Gi',
      })
    }
    limits[limit] = max
  }
  return limits
}
