import path from 'node:path'
import { fileURLToPath } from 'node:url'
import {
  describeSyntax,
  endOf,
  isSecret,
  validate,
  YrefError,
  type Node,
  type Place,
  type Source,
} from '@yref/core'
import { placeFault } from '../config/target.js'
import { splitIntoItems } from '../output/documents.js'
import { toWarning, unpackFaults } from '../report/faults.js'
import type { Evaluation } from './evaluate.js'

/** A comment that names a file's schema for an editor. */
export const MODELINE = /^#\s*yaml-language-server\s*:.*?\$schema=(\S+)/
/** A web address, a `urn:` or an editor's own name for a schema. One letter is a Windows drive. */
const ADDRESS = /^(?:(?!file:)[a-z][\w+.-]+:|none$|kubernetes$)/i

/**
 * Adds, as warnings, what a local schema that the entry names finds in it: by a
 * `# yaml-language-server: $schema=` line, or a `$schema` key. A schema that is given takes its place.
 */
export async function applyNamedSchema(evaluation: Evaluation): Promise<Evaluation> {
  const {
    target,
    report: { entry, documents },
  } = evaluation
  if (target.schema || !target.readNamedSchema || !entry || !documents) return evaluation
  const warnings = [...evaluation.warnings]
  const inputs = [...evaluation.inputs]
  for (const [{ name, at }, own] of groupBySchema(entry, documents)) {
    if (ADDRESS.test(name)) continue
    try {
      const file = toPath(name.replace(/#\/?$/, ''), at)
      const { schema, files } = await target.readNamedSchema(file, entry.folder)
      inputs.push(...files)
      await validate(target.style.split ? splitIntoItems(own) : own, { schema })
    } catch (error) {
      // Few schemas describe the key that names them.
      const faults = unpackFaults(error).filter(({ dataPath }) => dataPath !== '$schema')
      for (const fault of faults) warnings.push(toWarning(placeFault(fault, at)))
    }
  }
  return { ...evaluation, warnings, inputs }
}

interface Naming {
  readonly name: string
  readonly at: Place
}

/** A line holds for the document that it opens or stands in, and for later ones that have none. */
function groupBySchema(entry: Source, documents: readonly Node[]): Map<Naming, Node[]> {
  const lines = entry.text.includes('$schema=')
    ? entry.comments.flatMap((at): Naming[] => {
        const name = MODELINE.exec(at.text)?.[1]
        return name === undefined ? [] : [{ name, at }]
      })
    : []
  // If a tag has dropped a document, the others can no longer be told apart by their place.
  const roots =
    entry.documents.length === documents.length
      ? entry.documents.map(({ root }) => root)
      : undefined
  const groups = new Map<Naming, Node[]>()
  for (const [index, document] of documents.entries()) {
    if (documents.length > 1 && describeSyntax(document).style === 'left-out') continue
    const root = roots?.[index]
    const line = root
      ? lines.findLast(({ at }) => at.offset <= endOf(root))
      : lines.length === 1
        ? lines[0]
        : undefined
    const key = document.kind === 'mapping' ? document.get('$schema') : undefined
    const naming =
      line ??
      (key?.kind === 'scalar' && typeof key.value === 'string' && !isSecret(key)
        ? { name: key.value, at: key }
        : undefined)
    if (naming && groups.get(naming)?.push(document) === undefined) groups.set(naming, [document])
  }
  return groups
}

function toPath(name: string, at: Place): string {
  try {
    return /^file:/i.test(name) ? fileURLToPath(name) : path.resolve(at.source.folder, name)
  } catch {
    throw new YrefError('bad-path', `"${name}" is not the address of a local file`)
  }
}
