// Puts pieces of text together again.
import { shiftLines } from '../../text/lines.js'
import type { Frame, Piece } from './outline.js'

/** The text of a pair or an item, in the first column, with the lines above it. */
export interface Snippet {
  readonly above: readonly string[]
  readonly text: string
}

/** The header of a block scalar that keeps the blank lines after it, such as `|+`. */
const KEEPS_BLANKS = /[|>]\d?\+/

/** A piece as it is written, with a tag before its value if one is given. */
export function renderWhole(
  { above, lead, rest }: Pick<Piece, 'above' | 'lead' | 'rest'>,
  tag?: string,
): Snippet {
  if (!tag) return { above, text: lead + rest }
  return { above, text: lead === '' ? `${tag} ${rest}` : `${lead} ${tag}${rest}` }
}

/** A key or a dash, with a collection of snippets for its value. */
export function renderCollection(
  { above, lead }: Pick<Piece, 'above' | 'lead'>,
  { brackets, opening, step, below }: Frame,
  snippets: readonly Snippet[],
  tag?: string,
): Snippet {
  if (brackets) {
    const value = brackets.join(snippets.map(({ text }) => text).join(', '))
    return renderWhole({ above, lead, rest: `${lead && ' '}${value}${opening ?? ''}` }, tag)
  }
  const body = shiftLines(`\n${joinSnippets(snippets, below)}`, step)
  // The first entry shares the dash's line, unless it has comments above it.
  const isCompact = opening === undefined && !tag && !snippets[0]?.above.some(Boolean)
  return renderWhole({ above, lead, rest: isCompact ? body.slice(2) : (opening ?? '') + body }, tag)
}

/** Snippets, one beneath the other, and some lines after them. */
export function joinSnippets(snippets: readonly Snippet[], below: readonly string[] = []): string {
  const rows = [...snippets, { above: below, text: undefined }]
  const lines = rows.flatMap(({ above, text }, index) => {
    const previous = snippets[index - 1]?.text
    const takesBlanks = previous !== undefined && !KEEPS_BLANKS.test(previous)
    const start = takesBlanks ? 0 : above.findIndex(Boolean)
    return [...(start < 0 ? [] : above.slice(start)), ...(text === undefined ? [] : [text])]
  })
  return lines.join('\n')
}
