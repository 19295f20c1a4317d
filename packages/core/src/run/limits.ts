import { YrefError } from '../errors/error.js'
import type { Place } from '../source/source.js'

/** Bounds on what a load may read and produce. A result is measured as if it were expanded. */
export interface Limits {
  /** Bytes in one file. The default is 16 MiB. */
  fileBytes: number
  /** Scalars, collections and aliases in one file. The default is 2 million. */
  fileNodes: number
  /** Levels of nesting and references in a result. The default is 500. */
  depth: number
  /** Scalars and collections in a result. The default is 5 million. */
  nodes: number
  /** Characters in all the scalars of a result. The default is 256 Mi. */
  textLength: number
  /** Bytes in all the files of a load. The default is 512 MiB, and rises with `fileBytes` and `textLength`. */
  totalBytes?: number
  /** Nodes in all the files of a load. The default is 20 million, and rises with `fileNodes` and `nodes`. */
  totalNodes?: number
}

/** The limits in force. */
export type AllLimits = Readonly<Required<Limits>>

/** The limits of a loader that names none. */
export const defaultLimits: AllLimits = {
  fileBytes: 16 * 2 ** 20,
  fileNodes: 2_000_000,
  depth: 500,
  nodes: 5_000_000,
  textLength: 256 * 2 ** 20,
  totalBytes: 512 * 2 ** 20,
  totalNodes: 20_000_000,
}

/** Fills in the defaults. A total grows by as much as the limits beneath it were raised. */
export function fillInLimits(given: Partial<Limits>): AllLimits {
  const raised = (...names: (keyof Limits)[]): number =>
    Math.max(1, ...names.map((name) => (given[name] ?? 0) / defaultLimits[name]))
  return {
    ...defaultLimits,
    totalBytes: Math.ceil(defaultLimits.totalBytes * raised('fileBytes', 'textLength')),
    totalNodes: Math.ceil(defaultLimits.totalNodes * raised('fileNodes', 'nodes')),
    ...Object.fromEntries(
      Object.entries<number | undefined>(given).filter(([, max]) => max !== undefined),
    ),
  }
}

const complaints: Record<keyof Limits, (max: string) => string> = {
  fileBytes: (max) => `the file is larger than the limit of ${max} bytes`,
  fileNodes: (max) => `the file has more than the limit of ${max} nodes`,
  depth: (max) => `nesting and references go deeper than the depth limit of ${max}`,
  nodes: (max) => `the result expands to more than the limit of ${max} nodes`,
  textLength: (max) => `the result expands to more than the limit of ${max} characters of text`,
  totalBytes: (max) => `the files add up to more than the limit of ${max} bytes`,
  totalNodes: (max) => `the files add up to more than the limit of ${max} nodes`,
}

/** The error for one limit, which says how to raise it. */
export function limitError(
  name: keyof Limits,
  limits: AllLimits,
  at?: Place,
  complain = complaints[name],
): YrefError {
  return new YrefError('limit-exceeded', complain(limits[name].toLocaleString('en-US')), {
    at,
    help: `if that is intended, raise the option limits.${name}`,
    options: [{ name: `limits.${name}` }],
  })
}
