// Takes the text of a value out of its file, as a document of its own.
import type { SourceSlot } from '@yref/core'
import { isBlockScalar } from '../../text/house-style.js'
import { findLineStart, shiftLines } from '../../text/lines.js'
import { applyEdits, type TextEdit } from '../../text/splice.js'

/** A value that goes to a new file. Its text starts at its slot's `afterIndicator`. */
export interface Cut {
  readonly slot: SourceSlot
  /** The real path of that file. */
  readonly file: string
  readonly end: number
}

/** What stands between a value's colon and its own text, sorted by where it goes. */
interface Head {
  readonly anchors: readonly string[]
  readonly tags: readonly string[]
  /** The comment on the key's line, with the spaces before it. */
  readonly staying: string
  readonly going: readonly string[]
}

/** In the first column these are markers and directives, and anywhere else text. */
const MARKER = /^(?:---|\.\.\.|%|#!)/m

/** The cut of a slot's value. One that has lines of its own takes their comments along. */
export function makeCut(slot: SourceSlot, file: string): Cut {
  const { value, afterIndicator, valueStart } = slot
  const startsBelow = value.source.text.slice(afterIndicator, valueStart).includes('\n')
  const hasOwnLines = slot.holdsBlock || isBlockScalar(value) || startsBelow
  return { slot, file, end: hasOwnLines ? slot.end : slot.afterValue }
}

/** The edit that puts a reference in the value's place. The anchor stays, and so does the comment on the key's line. */
export function replaceCut({ slot, end }: Cut, reference: string): TextEdit {
  const { source } = slot.value
  const offset = slot.afterIndicator
  const { anchors, staying } = readHead(slot)
  const before = source.text.slice(findLineStart(source.text, offset), offset)
  const colon = slot.role === 'pair' && !before.endsWith(':') ? ':' : ''
  const space = /[^ \t[{]$/.test(before) ? ' ' : ''
  return { source, offset, end, text: colon + space + [...anchors, reference].join(' ') + staying }
}

/** The text of the new file, with some edits made in it. */
export function writeCut({ slot, end }: Cut, edits: readonly TextEdit[]): string {
  const { holdsBlock, valueStart } = slot
  const { tags, going } = readHead(slot)
  const own = applyEdits(slot.value.source.text.slice(valueStart, end), edits, valueStart)
  const column = holdsBlock ? (slot.children[0]?.column ?? 0) : Math.max(slot.column, 0)
  const value = holdsBlock ? own : [...tags, own].filter(Boolean).join(' ') || 'null'
  const text = [...(holdsBlock ? tags : []), ...going, shiftLines(value, -column)].join('\n')
  const mustStandIn = MARKER.test(text) && !(holdsBlock && column === 0)
  const margin = mustStandIn ? Number(holdsBlock) + 1 : 0
  return `${' '.repeat(margin)}${shiftLines(text, margin)}\n`
}

function readHead({ value, afterIndicator, valueStart, isInBrackets }: SourceSlot): Head {
  const head = value.source.text.slice(afterIndicator, valueStart)
  const words: string[] = head.match(/#[^\n]*|[^ \t\n]+/g) ?? []
  const [, staying = ''] = (!isInBrackets && /^[^\n]*?([ \t]+#[^\n]*)/.exec(head)) || []
  return {
    anchors: words.filter((word) => word.startsWith('&')),
    tags: words.filter((word) => word.startsWith('!')),
    staying,
    going: words.filter((word) => word.startsWith('#')).slice(staying ? 1 : 0),
  }
}
