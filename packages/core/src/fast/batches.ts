import { COLLECTION_STYLE, EVENT_ID, parseEvents, type Event } from 'js-yaml'
import { decline } from './decline.js'

const BEFORE_KEY = /\n(?=[\w"']|---\s)/g
const BEFORE_ITEM = /\n(?=- |---\s)/g

/**
 * Gives a text's events a batch at a time, since all those of a large file take fifteen times its
 * size. A batch ends before a `---`, or between two entries of a top-level block collection: a line
 * that starts in column 0 there cannot belong to anything deeper.
 */
export function* parseInBatches(
  text: string,
  maxDepth: number,
  size: number,
): Generator<Event[], void, void> {
  if (text.length <= size) return yield parseEvents(text, { maxDepth })
  const seam = new RegExp(/^[\w"']/m.test(text) ? BEFORE_KEY : BEFORE_ITEM)
  const parse = (start: number, end: number): Event[] =>
    shiftOffsets(parseEvents(text.slice(start, end), { maxDepth }), start)

  /** The type of the collection that the last batch left open. */
  let open: Event['type'] | undefined
  for (let start = 0, end: number; start < text.length; start = end) {
    seam.lastIndex = start + size
    end = seam.test(text) ? seam.lastIndex : text.length
    const next = /^---\s/.test(text.slice(end, end + 4))
      ? undefined
      : text[end] === '-'
        ? EVENT_ID.SEQUENCE
        : EVENT_ID.MAPPING

    let events = end < text.length ? attempt(() => parse(start, end)) : undefined
    if (!events || (next !== undefined && !endsInsideBlock(events, next, text)))
      events = parse(start, (end = text.length))

    if (open !== undefined && !opensTopBlock(events[1], open, text))
      decline('an entry of another kind')
    const from = open === undefined ? 0 : 2
    open = end < text.length ? next : undefined
    // The two halves of a split collection lose the events that close and reopen it and its document.
    yield events.slice(from, open === undefined ? undefined : -2)
  }
}

/**
 * Parses a batch, or gives nothing if its cut fell inside brackets or a string. The caller then
 * parses the rest whole.
 */
function attempt(parse: () => Event[]): Event[] | undefined {
  try {
    return parse()
  } catch {
    return undefined
  }
}

function endsInsideBlock(events: readonly Event[], type: Event['type'], text: string): boolean {
  const index = events.findLastIndex((event) => event.type === EVENT_ID.DOCUMENT)
  const document = events[index]
  if (document?.type !== EVENT_ID.DOCUMENT || document.explicitEnd) return false
  // The next batch would not know the handles that a `%TAG` declares.
  return document.directives.length === 0 && opensTopBlock(events[index + 1], type, text)
}

function opensTopBlock(event: Event | undefined, type: Event['type'], text: string): boolean {
  if (event?.type !== type || !('start' in event)) return false
  return (
    event.style === COLLECTION_STYLE.BLOCK && (event.start === 0 || text[event.start - 1] === '\n')
  )
}

/** Makes the offsets of a batch those of the whole text. An absent one is -1, and stays so. */
function shiftOffsets(events: Event[], by: number): Event[] {
  for (const event of events) {
    if (event.type === EVENT_ID.DOCUMENT || event.type === EVENT_ID.POP) continue
    if (event.anchorStart >= 0)
      [event.anchorStart, event.anchorEnd] = [event.anchorStart + by, event.anchorEnd + by]
    if (event.type === EVENT_ID.ALIAS) continue
    if (event.tagStart >= 0)
      [event.tagStart, event.tagEnd] = [event.tagStart + by, event.tagEnd + by]
    if (event.type !== EVENT_ID.SCALAR) event.start += by
    else if (event.valueStart >= 0) {
      event.valueStart += by
      event.valueEnd += by
    }
  }
  return events
}
