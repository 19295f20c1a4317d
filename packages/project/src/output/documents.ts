import { toJson, toYaml, type Node } from '@yref/core'

/** The formats that a result can be written in. */
export const FORMATS = ['yaml', 'json', 'jsonl'] as const

/** One of those formats. */
export type Format = (typeof FORMATS)[number]

/** The format that a file's extension asks for. */
export function formatOf(file: string | undefined): Format {
  if (file && /\.json$/i.test(file)) return 'json'
  return file && /\.(?:jsonl|ndjson)$/i.test(file) ? 'jsonl' : 'yaml'
}

/** Writes documents in full, so that an error leaves no partial output. No document is one `null`. */
export function render(documents: readonly Node[], format: Format, sortKeys: boolean): string {
  const [first, second] = documents
  if (!first) return 'null\n'
  if (format === 'yaml') return toYaml(documents, { sortKeys })
  if (format === 'json') return `${toJson(second ? documents : first, { sortKeys })}\n`
  return documents.map((document) => `${toJson(document, { sortKeys, indent: 0 })}\n`).join('')
}
