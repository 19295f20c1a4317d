import { isSecret, toYaml, type Node } from '@yref/core'

const MOST_LINES = 20
const WIDEST = 120

/** Users' text as inline code, which it cannot break out of. */
export function code(text: string): string {
  const flat = text.replace(/[\p{Cc}\u2028\u2029]/gu, ' ')
  const ticks = '`'.repeat(longestRun(flat) + 1)
  return /^[` ]|[` ]$/.test(flat) ? `${ticks} ${flat} ${ticks}` : ticks + flat + ticks
}

/** Users' text as prose, with nothing left in it that Markdown would act on. */
export function prose(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/[!-/:-@[-`{-~]/g, '\\$&')
}

/** A value as a block of YAML, cut short if it is long, and with no secret in it. */
export function valueBlock(node: Node): string {
  const lines: string[] = []
  for (const line of writeLines(node)) {
    if (lines.push(line.length > WIDEST ? `${line.slice(0, WIDEST)}…` : line) <= MOST_LINES)
      continue
    lines[MOST_LINES] = '# …'
    break
  }
  const text = lines.join('\n')
  const fence = '`'.repeat(Math.max(3, longestRun(text) + 1))
  return `${fence}yaml\n${text}\n${fence}`
}

/** What the functions here have written, for a client that shows no Markdown. */
export function toPlainText(markdown: string): string {
  const marks = /^(`{3,})yaml\n([^]*?)\n\1$|(`+)(.+?)(?<!`)\3(?!`)|\\(.)| {2}$/gm
  return markdown.replace(
    marks,
    (_all, _fence, block?: string, _ticks?: string, inline?: string, escaped?: string) =>
      block ?? inline?.replace(/^ (.*) $/, '$1') ?? escaped ?? '',
  )
}

/** A value in a few words. */
export function summarizeValue(node: Node): string {
  if (node.kind === 'mapping' && node.entries.length > 0) return '{…}'
  if (node.kind === 'sequence' && node.items.length > 0) return '[…]'
  const [first = '', second] = writeLines(
    node.kind === 'tagged' && node.nodeCount > 2 ? node.content : node,
  )
  return first.length > WIDEST / 2 || second !== undefined
    ? `${first.slice(0, WIDEST / 2)}…`
    : first
}

/** A value as YAML, line by line, since it may have millions and only the first are shown. */
function* writeLines(node: Node): Generator<string, void> {
  if (isSecret(node)) return void (yield '<secret>')
  if (node.kind === 'tagged') return yield* under(node.tag, node.content, '')
  if (node.kind === 'scalar' || node.nodeCount === 1) {
    const text = toYaml(node).trimEnd()
    yield* text.split('\n', MOST_LINES + 1)
    return
  }
  if (node.kind === 'mapping') {
    for (const { key, value } of node.entries)
      yield* under(
        `${key.kind === 'scalar' && !isSecret(key) ? summarizeValue(key) : '…'}:`,
        value,
        '  ',
      )
    return
  }
  for (const item of node.items) {
    let lead = '- '
    for (const line of writeLines(item)) {
      yield lead + line
      lead = '  '
    }
  }
}

function* under(head: string, value: Node, indent: string): Generator<string, void> {
  let isFirst = value.kind === 'scalar' || value.kind === 'tagged' || value.nodeCount === 1
  if (!isFirst) yield head
  for (const line of writeLines(value)) {
    yield isFirst ? `${head} ${line}` : value.kind === 'scalar' ? line : indent + line
    isFirst = false
  }
}

function longestRun(text: string): number {
  return Math.max(0, ...(text.match(/`+/g) ?? []).map(({ length }) => length))
}
