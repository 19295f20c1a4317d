import type { MappingEvent, ScalarEvent, SequenceEvent } from 'js-yaml'
import type { TreeBuilder } from '../read/reader.js'
import { isBlank, type Cursor } from './cursor.js'
import { decline } from './decline.js'
import type { Punctuation } from './punctuation.js'

/** An event that may have a tag and an anchor. */
export type NodeEvent = MappingEvent | ScalarEvent | SequenceEvent

/** A handle with no name, an empty verbatim tag, or an escape that may not be UTF-8. */
const DOUBTFUL_TAG = /.!$|^!<!*>$|%[^0-7]/

/** Passes a node's tag and anchor, and gives them to the builder. */
export function readProperties(
  cursor: Cursor,
  { tagStart, tagEnd, anchorStart, anchorEnd }: NodeEvent,
  parent: Punctuation,
  builder: TreeBuilder,
): void {
  const { text } = cursor
  const isTagFirst = tagStart < anchorStart
  if (tagStart >= 0 && isTagFirst) pass(cursor, tagStart, tagEnd, parent)
  if (anchorStart >= 0) pass(cursor, anchorStart - 1, anchorEnd, parent)
  if (tagStart >= 0 && !isTagFirst) pass(cursor, tagStart, tagEnd, parent)

  if (tagStart >= 0) {
    const tag = text.slice(tagStart, tagEnd)
    if (DOUBTFUL_TAG.test(tag)) decline('a malformed tag')
    builder.tag(tag, tagStart)
  }
  if (anchorStart >= 0) builder.anchor(text.slice(anchorStart, anchorEnd), anchorStart - 1)
}

function pass(cursor: Cursor, start: number, end: number, parent: Punctuation): void {
  cursor.expect(start)
  if (cursor.tab >= 0 && !parent.isFlow) decline('a tab before a tag or an anchor')
  cursor.moveTo(end)
  if (!isBlank(cursor.text, end) && !/[,\]}]/.test(cursor.char))
    decline('no space after a tag or an anchor')
  if (!parent.isFlow || !cursor.startsLine) return
  if (cursor.indent <= parent.indent) decline('too little indentation after a tag or an anchor')
  if (cursor.char === ',') decline('a line break between a tag and a comma')
}
