import type { Cursor } from './cursor.js'
import { decline } from './decline.js'

/** A little under the 1024 characters that YAML allows, which js-yaml does not enforce. */
const LONGEST_KEY = 1000

/**
 * What a parent's punctuation must know of a child. A `block` is a block collection with no tag or
 * anchor.
 */
export type Child = 'empty' | 'block' | 'flow' | 'other'

/**
 * Follows the punctuation of one open collection or document. Events say nothing of punctuation,
 * and that is where js-yaml is more lenient than `yaml`.
 */
export interface Punctuation {
  /** Whether it is in brackets or braces. */
  readonly isFlow: boolean
  /** The column of the nearest block collection's entries, or -1 if there is none. */
  readonly indent: number
  /** Passes whatever comes before the next child. */
  next(cursor: Cursor, child: Child): void
  /** Passes whatever comes after the last child. */
  close(cursor: Cursor): void
}

/** Checks a key that has no `?`, when the cursor is at its `:`. `lead` adds to its length. */
export function checkImplicitKey(cursor: Cursor, keyStart: number, lead = 0): void {
  if (cursor.lineStart > keyStart) decline('a key of several lines')
  if (lead + cursor.at - keyStart > LONGEST_KEY) decline('a very long key')
}

/** Outside brackets, a tab may start a node's line only after enough spaces to indent it. */
export function checkTabs(cursor: Cursor, parent: Punctuation): void {
  if (cursor.tab < 0 || !cursor.startsLine) return
  if (parent.isFlow) {
    const isMarker = /^(?:---|\.\.\.)/.test(cursor.text.slice(cursor.at, cursor.at + 3))
    if (isMarker) decline('a document marker after a tab')
    return
  }
  const isBracket = cursor.char === '[' || cursor.char === '{'
  if (parent.indent < 0 && isBracket) return
  if (cursor.indent <= Math.max(parent.indent, 0)) decline('a tab as indentation')
}
