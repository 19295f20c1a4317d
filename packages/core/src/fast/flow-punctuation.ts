import type { Cursor } from './cursor.js'
import { decline } from './decline.js'
import { checkImplicitKey, type Punctuation } from './punctuation.js'

/** A list in brackets, or a mapping in braces. */
export class FlowCollection implements Punctuation {
  readonly isFlow = true
  readonly indent: number
  readonly #isMapping: boolean
  #count = 0
  #keyStart = 0

  constructor(cursor: Cursor, indent: number, isMapping: boolean) {
    this.indent = indent
    this.#isMapping = isMapping
    cursor.take(isMapping ? '{' : '[')
  }

  next(cursor: Cursor): void {
    const index = this.#count++
    if (this.#isMapping && index % 2 === 1) return takeColon(cursor, this.#keyStart)
    if (index > 0) takeComma(cursor)
    if (this.#isMapping && cursor.isAt('?')) takeQuestionMark(cursor)
    this.#keyStart = cursor.at
  }

  close(cursor: Cursor): void {
    if (cursor.char === ',') takeComma(cursor)
    checkMargin(cursor)
    cursor.take(this.#isMapping ? '}' : ']')
  }
}

/** A mapping of one pair without braces, as in `[key: value]`. */
export class FlowPair implements Punctuation {
  readonly isFlow = true
  readonly indent: number
  readonly #isExplicit: boolean
  readonly #keyStart: number
  #hasKey = false

  constructor(cursor: Cursor, indent: number) {
    this.indent = indent
    this.#isExplicit = cursor.isAt('?')
    if (this.#isExplicit) takeQuestionMark(cursor)
    this.#keyStart = cursor.at
  }

  next(cursor: Cursor): void {
    if (this.#hasKey) {
      if (!this.#isExplicit) checkImplicitKey(cursor, this.#keyStart)
      takeColon(cursor, this.#keyStart)
    }
    this.#hasKey = true
  }

  close(): void {}
}

function takeQuestionMark(cursor: Cursor): void {
  cursor.take('?')
  if (cursor.char === ',') decline('a "?" with no pair after it')
}

function takeColon(cursor: Cursor, keyStart: number): void {
  if (cursor.char !== ':') return
  checkMargin(cursor)
  const { text, at, gapStart } = cursor
  const isJsonKey = /["'[{]/.test(text.charAt(keyStart))
  if (!isJsonKey && !/[ \t\n,[\]{}]/.test(text.charAt(at + 1))) {
    // A quoted key may also start with a tag or an anchor.
    if (text[keyStart] === '*' || at > gapStart || !/["'\]}]/.test(text.charAt(gapStart - 1)))
      decline('no space after ":"')
  }
  cursor.take(':')
}

function takeComma(cursor: Cursor): void {
  checkMargin(cursor)
  cursor.take(',')
}

/** After a value, `yaml` takes a comment in column 0 for one that touches the value. */
function checkMargin(cursor: Cursor): void {
  if (cursor.hasMarginComment) decline('a comment in column 0 inside brackets')
}
