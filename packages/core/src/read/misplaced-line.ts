import { quote, shorten } from '../errors/wording.js'
import type { Source } from '../source/source.js'

/** A fault in plain words. */
export interface Cause {
  readonly offset: number
  readonly message: string
  readonly help: string
}

const SYMPTOM = /implicit|must start at the same column|^Nested mappings/i
const ITEM = /^-(?:\s|$)/
const PAIR = /:(?:\s|$)/
const FARTHEST = 200

/** Says what is wrong with a line that `yaml` could not take for a key, in terms of what it holds. */
export function explainMisplacedLine(
  source: Source,
  offset: number,
  symptom: string,
): Cause | undefined {
  if (!SYMPTOM.test(symptom)) return undefined
  if (symptom.includes('1024')) {
    return {
      offset,
      message: 'a key is longer than 1024 characters',
      help: 'write "? " before it, and put the ": " on the next line',
    }
  }
  if (symptom.includes('flow sequence')) {
    return {
      offset,
      message: 'a key inside brackets goes over several lines',
      help: 'a comma may be missing at the end of this line',
    }
  }
  const line = lineFrom(source, offset)
  if (!line) return undefined
  const { text, indent } = line
  const at = (message: string, help: string): Cause => ({ offset: line.offset, message, help })
  const sibling = findSibling(source, line)

  if (ITEM.test(text) && sibling && !ITEM.test(sibling.text) && !/:\s*$/.test(sibling.text))
    return at('a list item stands among keys', 'give the list a key of its own, or remove the "- "')
  if (sibling && ITEM.test(sibling.text) && PAIR.test(text) && !ITEM.test(text))
    return at(
      'a key stands among list items',
      `to add it to the item above, indent it by ${indent + 2} spaces; for a new item, start it with "- "`,
    )
  if (symptom.startsWith('Nested')) {
    const help = 'quote the value if it holds ": "; if not, check the indentation of the next line'
    return { offset, message: 'a value has a second ": " in it', help }
  }
  if (symptom.includes('same column')) return undefined
  if (/^[!*]/.test(text) && !PAIR.test(text.replace(/\{.*/, '')))
    return at(
      'this line stands among keys, but has none',
      `to merge it in, write: <<: ${shorten(text)}`,
    )
  const cramped = /^[\w."'-]+:(?=\S)/.exec(text)?.[0]
  if (cramped && !PAIR.test(text))
    return at(
      'a space is missing after the colon',
      `write: ${cramped} ${shorten(text.slice(cramped.length))}`,
    )
  if (/^-\S/.test(text) && !PAIR.test(text))
    return at('a space is missing after the dash', `write: - ${shorten(text.slice(1))}`)
  if (PAIR.test(text) || ITEM.test(text))
    return {
      offset,
      message: 'a key must fit on one line, and start it',
      help: 'check the indentation here and on the next line',
    }
  return at(
    `${quote(text)} stands among keys, but has no ": "`,
    'write it as "key: value", or indent it to continue the value above',
  )
}

interface TextLine {
  readonly offset: number
  readonly indent: number
  /** Without its indentation and its comment. */
  readonly text: string
}

function readLine(source: Source, offset: number): TextLine {
  const { start, end } = source.lineAt(offset)
  const whole = source.text.slice(start, Math.min(end, start + 1000))
  const indent = whole.length - whole.trimStart().length
  return { offset: start + indent, indent, text: whole.replace(/(?:^|\s)#.*/, '').trim() }
}

/** The first line with something on it from an offset: a fault may be noticed at the end of the last. */
function lineFrom(source: Source, offset: number): TextLine | undefined {
  const next = /(?:\s|#.*)*/y
  next.lastIndex = offset
  next.test(source.text)
  return next.lastIndex < source.text.length ? readLine(source, next.lastIndex) : undefined
}

/** The nearest line above that starts in the same column, within the same parent. */
function findSibling(source: Source, { offset, indent }: TextLine): TextLine | undefined {
  let start = offset - indent
  for (let count = 0; start > 0 && count < FARTHEST; count++) {
    const above = readLine(source, start - 1)
    if (above.text !== '' && above.indent <= indent)
      return above.indent === indent ? above : undefined
    start = above.offset - above.indent
  }
  return undefined
}
