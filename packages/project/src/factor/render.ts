import type { Block, Part } from './outline.js'

/** The text of a pair or an item, in the first column, with the lines above it. */
export interface Snippet {
  readonly above: readonly string[]
  readonly text: string
}

/** The header of a block scalar that keeps the blank lines after it, such as `|+`. */
const KEEPS_BLANKS = /[|>]\d?\+/

/** A part as it is written, with a tag before its value if one is given. */
export function renderWhole({ above, lead, rest }: Part, tag?: string): Snippet {
  return { above, text: lead + (tag ? ` ${tag}` : '') + rest }
}

/** A key or a dash, with a block of snippets for its value. */
export function renderBlock(
  { above, lead }: Pick<Part, 'above' | 'lead'>,
  { opening, step, below }: Omit<Block, 'parts'>,
  snippets: readonly Snippet[],
  tag?: string,
): Snippet {
  const [first, ...others] = snippets
  if (opening !== undefined || tag || !first) {
    const body = indent(joinSnippets(snippets, below), step)
    return { above, text: `${lead}${tag ? ` ${tag}` : ''}${opening ?? ''}\n${body}` }
  }
  // The first entry shares the dash's line, so its comments go above the dash.
  const body = indent(joinSnippets([{ ...first, above: [] }, ...others], below), step)
  return { above: [...above, ...first.above.filter(Boolean)], text: lead + body.slice(1) }
}

/** Snippets, one beneath the other, and some comment lines after them. */
export function joinSnippets(snippets: readonly Snippet[], below: readonly string[]): string {
  const lines: string[] = []
  let previous: string | undefined
  for (const { above, text } of snippets) {
    const takesBlanks = previous !== undefined && !KEEPS_BLANKS.test(previous)
    const start = takesBlanks ? 0 : above.findIndex(Boolean)
    lines.push(...(start < 0 ? [] : above.slice(start)), text)
    previous = text
  }
  return [...lines, ...below].join('\n')
}

function indent(text: string, spaces: number): string {
  return text.replace(/(?<=^|\n)(?=[^\n])/g, ' '.repeat(spaces))
}
