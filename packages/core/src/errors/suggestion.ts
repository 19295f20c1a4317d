import type { Place } from '../source/source.js'
import { stripTag } from '../source/syntax.js'
import { findWritten } from '../source/written.js'
import { findEnd, locate, type Location } from './locate.js'

/** Text that would probably mend a fault. An editor offers it as a quick fix. */
export interface Suggestion {
  /** What was probably meant. */
  readonly text: string
  /** Where the text that it replaces starts. There is none if no file spells that text. */
  readonly location?: Location
  /** Just past the text that it replaces. */
  readonly end?: Pick<Location, 'line' | 'column'>
}

/** What may not stand beside a match: first as for a whole path, and then as for a part of one. */
const NEIGHBOURS = [/[\p{L}\p{N}_!./-]/u, /[\p{L}\p{N}_!-]/u]

/** Finds the text that a suggestion replaces: the subject, within the node at fault. */
export function placeSuggestion(
  text: string,
  subject: string | undefined,
  at: Place | undefined,
): Suggestion {
  const wrong = at && (subject ?? readScalarText(at))
  if (!at || !wrong) return { text }
  const { source } = at
  const written = source.text.slice(at.offset, findEnd(at))
  for (const neighbour of NEIGHBOURS) {
    for (
      let start = written.indexOf(wrong);
      start >= 0;
      start = written.indexOf(wrong, start + 1)
    ) {
      if (neighbour.test(written.charAt(start - 1) + written.charAt(start + wrong.length))) continue
      const offset = at.offset + start
      const { line, column } = locate({ source, offset: offset + wrong.length })
      return { text, location: locate({ source, offset }), end: { line, column } }
    }
  }
  return { text }
}

function readScalarText(at: Place): string | undefined {
  const contents = findWritten(at).map(({ node }) => stripTag(node))
  return contents.find((node) => node.kind === 'scalar')?.text
}
