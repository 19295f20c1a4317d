import type { Cursor } from './cursor.js'
import { decline } from './decline.js'
import { checkImplicitKey, type Child, type Punctuation } from './punctuation.js'

/** A list whose items follow `-`. */
export class BlockSequence implements Punctuation {
  readonly isFlow = false
  readonly indent: number
  #isFirst = true

  constructor(cursor: Cursor) {
    this.indent = cursor.column
  }

  next(cursor: Cursor): void {
    checkEntryStart(cursor, this.indent, this.#isFirst)
    this.#isFirst = false
    cursor.take('-')
  }

  close(): void {}
}

/** A mapping whose keys line up in a column. */
export class BlockMapping implements Punctuation {
  readonly isFlow = false
  readonly indent: number
  #count = 0
  #keyStart = 0
  #lead = 0
  #isExplicit = false
  #hadExplicit = false

  constructor(cursor: Cursor) {
    this.indent = cursor.column
  }

  next(cursor: Cursor, child: Child): void {
    if (this.#count++ % 2 === 0) return this.#beforeKey(cursor, child)
    if (this.#isExplicit) return this.#afterExplicitKey(cursor)
    checkImplicitKey(cursor, this.#keyStart, this.#lead)
    cursor.take(':')
    if (child === 'block' && !cursor.startsLine) decline('a collection on the line of its key')
  }

  close(): void {}

  #beforeKey(cursor: Cursor, child: Child): void {
    checkEntryStart(cursor, this.indent, this.#count === 1)
    this.#keyStart = cursor.at
    // After a left-out value, `yaml` counts a gap of white space as part of this key's length.
    this.#lead = cursor.hasComment ? 0 : cursor.at - cursor.gapStart
    this.#isExplicit = cursor.isAt('?')
    if (this.#isExplicit) {
      this.#hadExplicit = true
      cursor.take('?')
    } else if (child === 'empty') {
      if (this.indent > 0 || this.#hadExplicit) decline('a left-out key that is ambiguous')
    } else if (this.#count > 1 && child === 'flow') decline('a key in brackets after another key')
  }

  #afterExplicitKey(cursor: Cursor): void {
    if (!cursor.isAt(':') || cursor.column < this.indent) return
    checkEntryStart(cursor, this.indent, false)
    cursor.take(':')
  }
}

/** js-yaml lets an entry follow another on one line, if that line is indented as an entry's is. */
function checkEntryStart(cursor: Cursor, column: number, isFirst: boolean): void {
  if (cursor.tab >= 0) decline('a tab before an entry')
  if (!isFirst && !(cursor.startsLine && cursor.column === column)) decline('an entry out of line')
}
