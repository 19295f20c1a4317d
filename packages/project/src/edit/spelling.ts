import { spellText, type Node, type ScalarStyle } from '@yref/core'

/** A value as text: a first line, and lines to indent beneath it. */
export interface Spelling {
  readonly head: string
  readonly body?: readonly string[]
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
  return (
    tag + spellText(node.text, isQuoted && style === 'plain' ? node.style : style, { isInBrackets })
  )
}

/** Lines at a column, each after a line break. */
export function indented(lines: readonly string[], column: number): string {
  return lines.map((line) => `\n${line && ' '.repeat(column)}${line}`).join('')
}
