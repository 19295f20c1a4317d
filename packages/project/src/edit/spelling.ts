import { createLoader, toYaml, type Node, type ScalarStyle } from '@yref/core'

/** A value as text: a first line, and lines to indent beneath it. */
export interface Spelling {
  readonly head: string
  readonly body?: readonly string[]
}

/** What ends a plain scalar inside brackets, for one reader or another. */
const NOT_IN_BRACKETS = /[,[\]{}:?]|^-$/
/** What only an escape can hold: control characters, and the line breaks of YAML 1.1. */
const UNPRINTABLE = /(?![\t\n])[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\ufeff\ufffe\uffff]/gu

/** Text on one line, in these quotes if they can hold it. YAML 1.1 and 1.2 both read it as that text. */
export function inline(text: string, style: ScalarStyle, isInBrackets: boolean): string {
  if (style !== 'double' && !text.includes('\n') && text.search(UNPRINTABLE) < 0) {
    if (style === 'single') return `'${text.replaceAll("'", "''")}'`
    const isCut = isInBrackets && NOT_IN_BRACKETS.test(text)
    if (!isCut && toYaml(textNode(text)) === `${text}\n`) return text
  }
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`
  return JSON.stringify(text).replace(UNPRINTABLE, escape)
}

/** Text as a block scalar, unless its first or last line is one on which readers disagree. */
export function block(text: string, style: 'literal' | 'folded'): Spelling | undefined {
  const lines = text.split('\n')
  const count = lines.findLastIndex((line) => line !== '') + 1
  const isDoubtful = /^\n*[ \t]/.test(text) || /^[ \t]*$/.test(lines[count - 1] ?? '')
  if (isDoubtful || text.search(UNPRINTABLE) >= 0) return undefined
  const body: string[] = []
  let previousFolds = false
  for (const line of lines.slice(0, Math.max(count, lines.length - 1))) {
    // Folding turns one break between two such lines into a space, so a real one is written twice.
    const folds = style === 'folded' && /^[^ \t]/.test(line)
    if (folds && previousFolds) body.push('')
    if (line !== '') previousFolds = folds
    body.push(line)
  }
  return { head: (style === 'folded' ? '>' : '|') + (['-', ''][lines.length - count] ?? '+'), body }
}

/** Any value on one line. Its strings keep their quotes, and those that have none take `style`. */
export function flow(node: Node, style: ScalarStyle, isInBrackets: boolean): string {
  const inner = (child: Node): string => flow(child, style, true)
  if (node.kind === 'tagged') {
    const { content } = node
    // A tag types its own scalar, so `!Ref 1` must not gain quotes.
    const isBare =
      content.kind === 'scalar' && content.style === 'plain' && /^[\w./-]*$/.test(content.text)
    return `${node.tag} ${isBare ? content.text : flow(content, style, isInBrackets)}`
  }
  const tag = node.tag ? `${node.tag} ` : ''
  if (node.kind === 'sequence') return `${tag}[${node.items.map(inner).join(', ')}]`
  if (node.kind === 'mapping')
    return `${tag}{${node.entries.map(({ key, value }) => `${inner(key)}: ${inner(value)}`).join(', ')}}`
  if (typeof node.value !== 'string') return tag + (node.text || 'null')
  const isQuoted = node.style === 'single' || node.style === 'double'
  return tag + inline(node.text, isQuoted && style === 'plain' ? node.style : style, isInBrackets)
}

/** A string as a node that no file holds. With no style, a writer quotes it only if some reader needs that. */
export function textNode(text: string): Node {
  const loader = createLoader({ plugins: [{ name: 'text', alias: () => text }] })
  const [node] = loader.resolveSync({ text: '*text' }).documents
  if (!node) throw new Error('an alias gave no document')
  return node
}

/** Lines at a column, each after a line break. */
export function indented(lines: readonly string[], column: number): string {
  return lines.map((line) => `\n${line && ' '.repeat(column)}${line}`).join('')
}
