import { join } from 'node:path'
import type { Cost } from './measure.js'
import type { Files } from './workloads.js'

/** What a section needs from the run. */
export interface Bench {
  readonly runs: number
  /** Writes a tree to a fresh folder. */
  readonly write: (files: Files) => string
}

/** A table, its header first. */
export type Section = (bench: Bench) => Iterable<string[]>

/** The path of one of our commands. */
export const bin = (name: string): string => join(import.meta.dirname, `../../cli/bin/${name}.cjs`)

/** The path of a program that is timed as a process of its own. */
export const child = (name: string): string => join(import.meta.dirname, `children/${name}.js`)

/** A cell of time and memory. */
export const cost = ({ seconds, megabytes }: Cost): string =>
  `${seconds.toFixed(seconds < 1 ? 3 : 2)} s, ${megabytes.toFixed(0)} MB`

/** A cell of a ratio. */
export const times = (a: number, b: number): string => `${(a / b).toFixed(a / b < 10 ? 2 : 1)}×`

/** A cell that says whether a target is met. */
export const verdict = (isMet: boolean, target: string): string =>
  `${target} ${isMet ? 'met' : 'MISSED'}`
