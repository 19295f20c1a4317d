/** A name that no file has. Its dot makes it look like a path, and like an imported name, too. */
export const STAND_IN = 'yref-stand-in.x'

/** The line that is being typed, cut around the word at the cursor. */
export interface HalfTyped {
  /** The text before the word. */
  readonly before: string
  /** The word up to the cursor, and the rest of it. */
  readonly word: string
  readonly tail: string
  /** The text after the word. */
  readonly after: string
  /** The indentation and the start of the word's line. */
  readonly lead: string
}

const WORD = /[^\s,[\]{}"'#/:*$]/
const CLOSERS: Record<string, string> = { '[': ']', '{': '}' }
const FARTHEST_PARENT = 2000

/** Finds the word at a cursor. In a path into the data, that is one key. */
export function cutAtCursor(text: string, offset: number): HalfTyped {
  const lineStart = text.lastIndexOf('\n', offset - 1) + 1
  const isInDataPath = /\$\{\w+:[^}]*$/.test(text.slice(lineStart, offset))
  const isPart = (at: number): boolean =>
    WORD.test(text.charAt(at)) && !(isInDataPath && text[at] === '.')
  let [start, end] = [offset, offset]
  while (start > lineStart && isPart(start - 1)) start--
  while (end < text.length && isPart(end)) end++
  return {
    before: text.slice(0, start),
    word: text.slice(start, offset),
    tail: text.slice(offset, end),
    after: text.slice(end),
    lead: text.slice(lineStart, start),
  }
}

/** Whether the word may be a part of a tag's argument, an alias, a directive or the value of one of some keys. Most are not. */
export function mayRefer({ before, lead }: HalfTyped, keys: readonly string[]): boolean {
  if (/!|\*$/.test(lead) || keys.some((key) => lead.includes(key))) return true
  const indent = lead.length - lead.trimStart().length
  const above = before
    .slice(-FARTHEST_PARENT, before.length - lead.length)
    .split('\n')
    .reverse()
  return (
    above.find((line) => line.trim() !== '' && line.search(/\S/) < indent)?.includes('!') ?? false
  )
}

/** Whether a name can stand for the word as it is, with the quotes and brackets that are open there. */
export function staysText(name: string, { lead }: HalfTyped): boolean {
  const open = listClosers(lead)
  if (open.includes('"')) return !/["\\\n]/.test(name)
  if (open.includes("'")) return !/['\n]/.test(name)
  if (/[\s,[{]$/.test(lead) && /^[!"#%&'*,>@[\]`{|}]/.test(name)) return false
  return !/\s#|:(?:\s|$)|\n|\s$/.test(name) && (open === '' || !/[,[\]{}]/.test(name))
}

/** Whole texts that the typing may be heading for, with the stand-in for the word. The likeliest comes first. */
export function listEndings({ before, after, lead }: HalfTyped): string[] {
  const lineEnd = after.indexOf('\n')
  const [rest, below] = lineEnd < 0 ? [after, ''] : [after.slice(0, lineEnd), after.slice(lineEnd)]
  const ends = [rest, rest + listClosers(lead + rest), listClosers(lead)]
  if (lead.trim() === '' && rest.trim() === '') ends.unshift(': x')
  if (lead.startsWith('#!')) ends.push(' as x')
  // A syntax error further down must not hide what this line means.
  const texts = [below, '\n'].flatMap((last) => ends.map((end) => before + STAND_IN + end + last))
  return [...new Set(texts)]
}

/** What closes the placeholder, the quote and the brackets that a line leaves open. */
function listClosers(line: string): string {
  const open: string[] = []
  let quote = ''
  for (const [at, char] of line.split('').entries()) {
    const startsToken = /^$|[\s,[{]/.test(line.charAt(at - 1))
    if (quote) quote = char === quote && line[at - 1] !== '\\' ? '' : quote
    else if (startsToken && (char === '"' || char === "'")) quote = char
    else if (startsToken && char in CLOSERS) open.unshift(CLOSERS[char] ?? '')
    else if (char === open[0]) open.shift()
  }
  return (/\$\{[^}]*$/.test(line) ? '}' : '') + quote + open.join('')
}
