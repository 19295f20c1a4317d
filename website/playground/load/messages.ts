// What the page and its worker say to each other.
import type { Project } from '../project/project.js'

/** A point in a file. Lines and columns count from 1. */
export interface Spot {
  readonly file: string
  readonly line: number
  readonly column: number
}

/** An error or a warning. */
export interface Fault {
  readonly severity: 'error' | 'warning'
  readonly message: string
  readonly help?: string
  readonly start?: Spot
  readonly end?: Omit<Spot, 'file'>
}

/** A line that had a part in a value. */
export interface Clue {
  /** A variable's default, for one, has no place. */
  readonly spot?: Spot
  readonly text: string
}

/** Where a value came from. */
export interface Origin {
  readonly path: string
  readonly written: Clue
  readonly overrides: readonly Clue[]
  readonly madeFrom: readonly Clue[]
  readonly carriers: readonly Clue[]
}

/** A question: to load a project, or to explain what stands at an offset of the last result. */
export type Question = { readonly project: Project } | { readonly offset: number }

/** The answer to either. A load that has errors has no text. */
export interface Answer {
  readonly text?: string
  readonly faults?: readonly Fault[]
  readonly origin?: Origin
}
