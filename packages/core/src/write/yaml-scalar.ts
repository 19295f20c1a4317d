import { yaml11, yaml12 } from '../read/scalars.js'
import type { ScalarNode } from '../tree/nodes.js'

/** Characters that only double quotes can hold: control characters, and the line breaks of YAML 1.1. */
const NEEDS_ESCAPE = /(?![\t\n])[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\ufeff\ufffe\uffff]/gu
const SIMPLE = /^[\w/][\w./-]*$/
const NOT_PLAIN = /^(?:[\s,[\]{}#&*!|>'"%@`]|[-?:](?:\s|$)|---|\.\.\.)|:(?:\s|$)|\s#|\s$|\n/
/** What some reader other than our own two types as a boolean, a date, a number or a key of its own. */
const TYPED_ELSEWHERE =
  /^(?:[yYnN=]|<<|\d{4}-\d\d?-\d\d?(?:[Tt\s].*)?|[-+]?[\d._]*\d[\d._]*(?:[eE][-+]?\d+)?|[-+]?0[bBoOxX][\da-fA-F_]+|[-+]?\d[\d_]*(?::[0-5]?\d)+(?:\.[\d_]*)?)$/

/** What decides how a scalar is written. */
type Spellable = Pick<ScalarNode, 'text' | 'value' | 'style' | 'tag'>

/** Writes a scalar on one line. Under a kept tag, a plain one keeps its spelling: the tag types it. */
export function inlineScalar(node: Spellable, isUnderKeptTag: boolean): string {
  const { text, value, style } = node
  const keepsSpelling = isUnderKeptTag || node.tag === '!!str' || node.tag === '!!binary'
  if (
    style === 'plain' &&
    (keepsSpelling || Object.is(yaml12(text), value)) &&
    (text === '' || fitsPlain(text))
  ) {
    return text
  }
  if (typeof value !== 'string') return spell(value, text)
  if (style === undefined && fitsPlain(text) && isTextEverywhere(text)) return text
  if (style === 'single' && !text.includes('\n') && isPrintable(text))
    return `'${text.replaceAll("'", "''")}'`
  return doubleQuoted(text)
}

/** Writes text between double quotes, which can hold anything. */
export function doubleQuoted(text: string): string {
  if (SIMPLE.test(text)) return `"${text}"`
  const quoted = JSON.stringify(text)
  if (isPrintable(quoted)) return quoted
  return quoted.replace(
    NEEDS_ESCAPE,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}

/**
 * Writes a scalar as a block if it was one, or if a tag made it and it has several lines. The lines
 * start with `lineBreak`, and stand `step` columns in from the parent; at the top there is none.
 */
export function blockScalar(
  node: Spellable,
  lineBreak: string,
  step: number | undefined,
): string | undefined {
  const { text, style } = node
  const wantsBlock =
    style === 'literal' || style === 'folded' || (style === undefined && text.includes('\n'))
  if (!wantsBlock || typeof node.value !== 'string' || !isPrintable(text)) return undefined

  let end = text.length
  while (text[end - 1] === '\n') end--
  const body = text.slice(0, end)
  const needsIndicator = /^\n*[ \t]/.test(body)
  // Parsers disagree on lines of blanks alone, and on the indicator at the top level.
  if (/^[ \t]*$/.test(body.slice(body.lastIndexOf('\n') + 1))) return undefined
  if (needsIndicator && (step === undefined || /^\n*[ \t]+\n/.test(body))) return undefined

  const chomping = end === text.length ? '-' : end + 1 === text.length ? '' : '+'
  let block = `${style === 'folded' ? '>' : '|'}${needsIndicator ? step : ''}${chomping}`
  let previousFolds = false
  for (const line of body.split('\n')) {
    if (line === '') {
      block += '\n'
      continue
    }
    // Folding turns one break between two such lines into a space, so a real one is written twice.
    const folds: boolean = style === 'folded' && line[0] !== ' ' && line[0] !== '\t'
    block += (folds && previousFolds ? '\n' : '') + lineBreak + line
    previousFolds = folds
  }
  return block + '\n'.repeat(Math.max(0, text.length - end - 1))
}

function isPrintable(text: string): boolean {
  return !/[^\t\n -~]/.test(text) || text.search(NEEDS_ESCAPE) < 0
}

function fitsPlain(text: string): boolean {
  return SIMPLE.test(text) || (text !== '' && !NOT_PLAIN.test(text) && isPrintable(text))
}

function isTextEverywhere(text: string): boolean {
  // A long run of digits would be slow to convert, and quoting is always right.
  if (text.length > 1000 && /^[-+._\d]/.test(text)) return false
  return !TYPED_ELSEWHERE.test(text) && yaml12(text) === text && yaml11(text) === text
}

/** Spells a value so that YAML 1.1 and 1.2 read it alike. A float stays a float. */
function spell(value: number | bigint | boolean | null, text: string): string {
  if (typeof value !== 'number') return String(value)
  if (Number.isNaN(value)) return '.nan'
  if (!Number.isFinite(value)) return value > 0 ? '.inf' : '-.inf'
  if (Object.is(value, -0)) return '-0.0'
  const isInteger = Number.isSafeInteger(value) && !text.includes('.')
  return isInteger ? String(value) : String(value).replace(/^(-?\d+)(e|$)/, '$1.0$2')
}
