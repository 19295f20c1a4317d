// What a planner says of its changes. The mechanism holds it to that.
import { YrefError, type Node, type PathUse, type Report } from '@yref/core'
import { describePlace, findDifferences } from '../../compare/comparer.js'
import type { CompareOptions, Difference } from '../../compare/comparer.js'
import { describeTarget, type Target } from '../../config/target.js'
import type { LoadedTarget } from '../../tasks/entries.js'
import type { Rewrite } from '../paths/path-edits.js'

/** What one entry's result must be after an edit. */
export interface Goal {
  readonly target: Target
  /** Why some documents are not that, if they are not. */
  findFault(documents: readonly Node[]): YrefError | undefined
}

/** A difference that an edit would make to one entry's result. */
export interface Effect {
  readonly reader: LoadedTarget
  readonly difference: Difference
}

/** What may differ after an edit. An empty claim says that no entry's result does. */
export interface Claim {
  /** For an edit of values: the error for the effects that it does not mean, if there are any. */
  readonly review?: (effects: readonly Effect[]) => YrefError | undefined
  /** The paths that it respells, which may show in a result. */
  readonly rewrites?: readonly Rewrite[]
  /** For each entry, a path that it could not respell, since a tag works it out. */
  readonly computed?: ReadonlyMap<LoadedTarget, PathUse | undefined>
  /** Whether the files of a glob may come in another order. */
  readonly mayReorder?: boolean
}

/** The goal that an entry gives some documents. `original` is the one that gives them now. */
export function expectSame(target: Target, original: LoadedTarget, options?: CompareOptions): Goal {
  return {
    target,
    findFault(documents) {
      const [difference] = findDifferences(original.report.documents ?? [], documents, options)
      return difference && wouldChange({ reader: original, difference })
    },
  }
}

/** The error for an effect that no edit means. */
export function wouldChange({ reader, difference }: Effect): YrefError {
  const message = `${describePlace(difference)} would change in ${describeTarget(reader.target)}`
  return new YrefError('would-change', message, {
    at: difference.before,
    help: 'nothing was written',
  })
}

/** The error for a fault that an edit would add to an entry. It has no line, since that text is never written. */
export function findBreakage(
  target: Target,
  after: Report,
  before?: Report,
): YrefError | undefined {
  const known = new Set(before?.errors.map(({ code, message }) => `${code} ${message}`))
  const fault =
    after.errors.find(({ code, message }) => !known.has(`${code} ${message}`)) ?? after.errors[0]
  if (!fault || after.errors.length <= (before?.errors.length ?? 0)) return undefined
  const message = `${describeTarget(target)} would no longer resolve: ${fault.message}`
  return new YrefError('would-change', message, { help: 'nothing was written' })
}
