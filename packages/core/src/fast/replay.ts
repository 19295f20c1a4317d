import {
  COLLECTION_STYLE,
  EVENT_ID,
  type AliasEvent,
  type Event,
  type MappingEvent,
  type ScalarEvent,
  type SequenceEvent,
} from 'js-yaml'
import type { TreeBuilder } from '../read/reader.js'
import { BlockMapping, BlockSequence } from './block-punctuation.js'
import { Cursor } from './cursor.js'
import { decline } from './decline.js'
import { DocumentPunctuation, readDirectives, skipDocumentEnds } from './document-punctuation.js'
import { FlowCollection, FlowPair } from './flow-punctuation.js'
import { readProperties } from './properties.js'
import { checkTabs, type Punctuation } from './punctuation.js'
import { readScalar } from './scalars.js'

/** Gives the events to the builder, while a cursor checks the text that lies between them. */
export function replay(
  text: string,
  batches: Iterable<readonly Event[]>,
  builder: TreeBuilder,
): void {
  const cursor = new Cursor(text)
  const outer: (Punctuation | undefined)[] = []
  let open: Punctuation | undefined
  skipDocumentEnds(cursor)
  for (const events of batches) {
    let index = 0
    for (const event of events) {
      index++
      if (event.type === EVENT_ID.DOCUMENT) {
        open = new DocumentPunctuation(cursor, event)
        builder.document(readDirectives(event))
      } else if (!open) decline('a node outside a document')
      else if (event.type === EVENT_ID.SCALAR) addScalar(cursor, event, open, builder)
      else if (event.type === EVENT_ID.ALIAS) addAlias(cursor, event, open, builder)
      else if (event.type === EVENT_ID.POP) {
        open.close(cursor)
        open = outer.pop()
        if (open) builder.end()
      } else {
        outer.push(open)
        open = openCollection(cursor, event, events[index], open, builder)
      }
    }
  }
  cursor.expect(text.length)
}

function addScalar(
  cursor: Cursor,
  event: ScalarEvent,
  parent: Punctuation,
  builder: TreeBuilder,
): void {
  const isEmpty = event.valueStart < 0
  parent.next(cursor, isEmpty ? 'empty' : 'other')
  readProperties(cursor, event, parent, builder)
  if (isEmpty) {
    if (cursor.hasTabbedLine && !parent.isFlow) decline('a tab on a line after a left-out node')
    return builder.empty()
  }
  checkTabs(cursor, parent)
  readScalar(cursor, event, parent, builder)
}

function addAlias(
  cursor: Cursor,
  event: AliasEvent,
  parent: Punctuation,
  builder: TreeBuilder,
): void {
  parent.next(cursor, 'other')
  cursor.expect(event.anchorStart - 1)
  checkTabs(cursor, parent)
  builder.alias(cursor.text.slice(event.anchorStart, event.anchorEnd), cursor.at)
  cursor.moveTo(event.anchorEnd)
}

function openCollection(
  cursor: Cursor,
  event: MappingEvent | SequenceEvent,
  firstChild: Event | undefined,
  parent: Punctuation,
  builder: TreeBuilder,
): Punctuation {
  const { start } = event
  const isBlock = event.style === COLLECTION_STYLE.BLOCK
  const isMapping = event.type === EVENT_ID.MAPPING
  const hasProperties = event.tagStart >= 0 || event.anchorStart >= 0
  parent.next(cursor, !isBlock ? 'flow' : hasProperties ? 'other' : 'block')
  readProperties(cursor, event, parent, builder)
  // js-yaml gives the `&a` of `&a !t key: value` to the mapping, though it is the key's.
  if (isBlock && hasProperties && !cursor.startsLine) decline("a key's tag and anchor split up")
  if (isMapping && !isBlock && isPair(cursor.text, start, firstChild)) {
    builder.mapping()
    return new FlowPair(cursor, parent.indent)
  }

  cursor.expect(start)
  checkTabs(cursor, parent)
  if (isMapping) builder.mapping(isBlock ? undefined : start)
  else builder.sequence(start)
  if (!isBlock) return new FlowCollection(cursor, parent.indent, isMapping)
  return isMapping ? new BlockMapping(cursor) : new BlockSequence(cursor)
}

/** In `[{a}: b]`, the brace at the start of the pair is its key's. */
function isPair(text: string, start: number, firstChild: Event | undefined): boolean {
  return (
    text[start] !== '{' || (firstChild?.type === EVENT_ID.MAPPING && firstChild.start === start)
  )
}
