import type { Limits } from '@yref/core'

/** The settings that raise the limits. Core's messages name their flags. */
export const LIMITS = [
  { key: 'maxFileBytes', limit: 'fileBytes', description: 'bytes in one file (default: 16Mi)' },
  { key: 'maxFileNodes', limit: 'fileNodes', description: 'nodes in one file (default: 2M)' },
  {
    key: 'maxDepth',
    limit: 'depth',
    description: 'levels of nesting and references (default: 500)',
  },
  { key: 'maxNodes', limit: 'nodes', description: 'nodes in the result (default: 5M)' },
  {
    key: 'maxTextLength',
    limit: 'textLength',
    description: 'characters in the result (default: 256Mi)',
  },
  {
    key: 'maxTotalBytes',
    limit: 'totalBytes',
    description: 'bytes in all files (default: 512Mi or more)',
  },
  {
    key: 'maxTotalNodes',
    limit: 'totalNodes',
    description: 'nodes in all files (default: 20M or more)',
  },
] as const satisfies readonly { key: string; limit: keyof Limits; description: string }[]

const UNITS: Partial<Record<string, number>> = {
  '': 1,
  k: 1e3,
  M: 1e6,
  G: 1e9,
  Ki: 2 ** 10,
  Mi: 2 ** 20,
  Gi: 2 ** 30,
}

/** Reads a whole number above 0, which may end in `k`, `M`, `G`, `Ki`, `Mi` or `Gi`. */
export function parseCount(text: string): number | undefined {
  const [, digits, unit = ''] = /^(\d+)([A-Za-z]*)$/.exec(text) ?? []
  const count = Number(digits) * (UNITS[unit] ?? NaN)
  return count > 0 ? count : undefined
}
