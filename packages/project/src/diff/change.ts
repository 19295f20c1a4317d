import type { Diagnostic, Location, Node } from '@yref/core'

/** A value as one side has it. */
export interface ChangeSide {
  /** The value, in which each secret is the text `<secret>`. */
  readonly value: Node
  /** Where it is written. */
  readonly location: Location
}

/** One difference between two results. */
export interface Change {
  /** Which document, from 1, if either side has several. */
  readonly document?: number
  /** The path to the value. An index is the new side's, but for that of a removed item. */
  readonly path: string
  /** The path with a selector for each item that has a name, and for such a document. It is absent if none has. */
  readonly selector?: string
  /** What happened there. */
  readonly kind: 'added' | 'removed' | 'changed'
  /** The old value, unless it was added. */
  readonly before?: ChangeSide
  /** The new value, unless it was removed. */
  readonly after?: ChangeSide
}

/** How one result differs between the two sides. */
export interface Comparison {
  /** The target's name, if both sides are one target of a project file. */
  readonly target?: string
  /** The entry, from the working directory, if it is one of a glob's. */
  readonly entry?: string
  /** What to call it, such as `:prod` or `a.yaml → b.yaml`. */
  readonly title: string
  /** `added` and `removed` are for what only one side has. */
  readonly state: 'added' | 'removed' | 'changed' | 'unchanged'
  /** The differences, in the order of the data. */
  readonly changes: readonly Change[]
}

/** What a diff found. */
export interface DiffResult {
  /** One for each result. There are none if either side has an error. */
  readonly comparisons: readonly Comparison[]
  /** The errors and warnings, each once. */
  readonly diagnostics: readonly Diagnostic[]
}
