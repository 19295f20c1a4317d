import { decline } from './decline.js'

const TAB = 0x09
const LINE_FEED = 0x0a
const SPACE = 0x20
const HASH = 0x23

/** Whether white space, or the end of the text, is at the offset. */
export function isBlank(text: string, offset: number): boolean {
  return offset >= text.length || text.charCodeAt(offset) <= SPACE
}

/** Moves forward from token to token, and describes the gap before the next one. */
export class Cursor {
  readonly text: string
  /** Where the next token starts. */
  at = 0
  /** Where the last token ended. */
  gapStart = 0
  /** Where the line of the next token starts. Line breaks inside tokens are not counted. */
  lineStart = 0
  /** Whether the next token is the first on its line. */
  startsLine = false
  /** The first tab in the gap on the next token's line, or -1. */
  tab = -1
  /** Whether the gap has a line without tokens that holds a tab before any comment. */
  hasTabbedLine = false
  /** Whether the gap has a comment. */
  hasComment = false
  /** Whether the gap has a comment in column 0. */
  hasMarginComment = false

  constructor(text: string) {
    this.text = text
    this.moveTo(0)
  }

  /** The first character of the next token. */
  get char(): string {
    return this.text.charAt(this.at)
  }

  /** The column of the next token. */
  get column(): number {
    return this.at - this.lineStart
  }

  /** The number of spaces that start the next token's line, if it is the first there. */
  get indent(): number {
    return (this.tab < 0 ? this.at : this.tab) - this.lineStart
  }

  /** Whether the next token is this indicator, with white space after it. */
  isAt(indicator: string): boolean {
    return this.char === indicator && isBlank(this.text, this.at + 1)
  }

  /** Declines unless the next token starts where js-yaml says. */
  expect(offset: number): void {
    if (this.at !== offset) decline('text that no event accounts for')
  }

  /** Passes a token of one character, which must come next. */
  take(char: string): void {
    if (this.char !== char) decline('a missing indicator')
    this.moveTo(this.at + 1)
  }

  /** Passes a token that ends at `end`, and the white space and comments after it. */
  moveTo(end: number): void {
    const { text } = this
    let at = end
    this.gapStart = end
    this.tab = -1
    this.hasTabbedLine = this.hasComment = this.hasMarginComment = false
    this.startsLine = end === 0 || text.charCodeAt(end - 1) === LINE_FEED
    if (this.startsLine) this.lineStart = end
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at)
      if (code === SPACE) continue
      if (code === LINE_FEED) {
        if (this.startsLine && this.tab >= 0) this.hasTabbedLine = true
        this.startsLine = true
        this.lineStart = at + 1
        this.tab = -1
      } else if (code === TAB) {
        if (this.tab < 0) this.tab = at
      } else if (code === HASH && (at > end || this.startsLine)) {
        this.hasComment = true
        if (at === this.lineStart) this.hasMarginComment = true
        const lineEnd = text.indexOf('\n', at)
        at = (lineEnd < 0 ? text.length : lineEnd) - 1
      } else break
    }
    this.at = at
  }
}
