import { YrefError } from '../errors/error.js'
import type { Node } from '../tree/nodes.js'
import { runWriter } from '../write/guard.js'
import type { WriteOptions } from '../write/to-json.js'
import { writePlainYaml } from '../write/yaml-writer.js'
import { writeWithLayout } from './documents.js'
import { isNull } from './origins.js'
import { TOP_LINES, UNSAFE } from './source-layout.js'

/** How to lay out YAML. */
export interface YamlOptions extends WriteOptions {
  /**
   * Copy the text of the files, with its comments, blank lines and brackets. Copied text keeps its
   * own indentation, and `indent` only says how far an included block stands in from its key.
   */
  keepLayout?: boolean
  /** Text to put at the top. Each of its lines becomes a comment. */
  header?: string
  /** Make a document of each item of a top-level list, and leave out those that are null. */
  split?: boolean
}

/**
 * Writes a node as a YAML document, or several with `---` between them. Key order, tags, quotes,
 * block scalars and spellings are kept, so that the next tool reads what it would have read before.
 */
export function toYaml(
  input: Node | readonly Node[],
  { indent = 2, sortKeys = false, keepLayout, header, split = false }: YamlOptions = {},
): string {
  if (!Number.isInteger(indent) || indent < 2 || indent > 9) {
    throw new YrefError('bad-option', 'the indent of YAML must be from 2 to 9')
  }
  if (header !== undefined && typeof header !== 'string') {
    throw new YrefError('bad-option', 'a header must be text')
  }
  // A list is passed on as it is, since an empty one may know its file.
  const documents = isList(input) ? input : [input]
  const text = runWriter(documents, () => {
    if (keepLayout) return writeWithLayout(documents, indent, sortKeys, split)
    return writePlainYaml(split ? splitIntoItems(documents) : documents, indent, sortKeys)
  })
  if (!header) return text
  const [first = ''] = TOP_LINES.exec(text) ?? []
  return first + asComment(header) + text.slice(first.length)
}

function isList(input: Node | readonly Node[]): input is readonly Node[] {
  return Array.isArray(input)
}

function splitIntoItems(documents: readonly Node[]): Node[] {
  return documents
    .flatMap((document) => (document.kind === 'sequence' ? document.items : document))
    .filter((item) => !isNull(item))
}

/** A line that is a comment already stays, unless it could be read as an instruction. */
function asComment(header: string): string {
  const lines = header.split(/\r\n|[\n\r\x85\u2028\u2029]/)
  if (lines.at(-1) === '') lines.pop()
  return lines
    .map((line) => line.replace(UNSAFE, ' '))
    .map((line) => `${/^#(?!!)/.test(line) ? line : `# ${line}`.trimEnd()}\n`)
    .join('')
}
