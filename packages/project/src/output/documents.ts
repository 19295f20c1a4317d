import { toJson, toYaml, YrefError, type Diagnostic, type Node } from '@yref/core'
import { INDENTS, type Format, type Style } from '../options/settings.js'
import { makeWarning } from '../report/faults.js'

/** The format that a file's extension asks for. */
export function inferFormat(file: string | undefined): Format {
  if (file && /\.json$/i.test(file)) return 'json'
  return file && /\.(?:jsonl|ndjson)$/i.test(file) ? 'jsonl' : 'yaml'
}

/** Writes documents as `yref build` does, in a target's style. No document is one `null`. */
export function formatResult(all: readonly Node[], style: Style = {}): string {
  const { format = 'yaml', sortKeys, split, keepLayout, indent, header } = style
  if (format === 'yaml') {
    const text = toYaml(all, { sortKeys, split, keepLayout, indent, header })
    return all.length > 0 || split || keepLayout ? text : `${text}null\n`
  }
  if (header)
    throw new YrefError('bad-option', `${format} has no comments, so it cannot hold a header`, {
      help: 'write YAML, or leave the header out; in a project file, give it only to the targets that write YAML',
    })
  if (indent !== undefined && !INDENTS.includes(indent))
    throw new YrefError('bad-option', 'the indent of JSON must be from 0 to 9')

  const documents = split ? splitIntoItems(all) : all
  const [first, second] = documents
  if (!first && !split) return 'null\n'
  // A stream has one shape however many items it has.
  if (format === 'json')
    return `${toJson(!first || second || split ? documents : first, { sortKeys, indent })}\n`
  return documents.map((document) => `${toJson(document, { sortKeys, indent: 0 })}\n`).join('')
}

/** The documents that splitting makes. */
export function splitIntoItems(documents: readonly Node[]): Node[] {
  return documents
    .flatMap((document) => (document.kind === 'sequence' ? document.items : document))
    .filter((item) => item.kind !== 'scalar' || item.value !== null)
}

/** Some documents, without the empty ones that a final `---` leaves. */
export function dropEmptyEnd(documents: readonly Node[]): readonly Node[] {
  const isEmpty = (node: Node): boolean =>
    node.kind === 'scalar' && node.value === null && node.text === ''
  return documents.slice(0, Math.max(1, documents.findLastIndex((each) => !isEmpty(each)) + 1))
}

/** Whether a warning matters to a format. YAML keeps a number's spelling, for the next tool to read. */
export function concernsFormat(format: Format, { code }: Diagnostic): boolean {
  return format !== 'yaml' || code !== 'leading-zero'
}

/** The warning for an output whose extension names none of the formats, and that so gets YAML. */
export function checkOutputName(file: string): Diagnostic | undefined {
  const extension = /(?<=[^./\\])\.\w+$/.exec(file)?.[0]
  if (!extension || inferFormat(file) !== 'yaml' || /\.ya?ml(?:\.\w+)?$/i.test(file))
    return undefined
  const help = 'yref writes yaml, json and jsonl; say --format yaml if that is meant'
  return makeWarning('unknown-format', `"${file}" gets YAML, though it ends in ${extension}`, {
    help,
  })
}

/** Whether an output names a file, and not stdout. */
export function isWritten({ output }: { readonly output?: string }): boolean {
  return output !== undefined && output !== '-' && output !== '/dev/stdout'
}
