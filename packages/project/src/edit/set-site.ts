import path from 'node:path'
import {
  explain,
  findNode,
  findWritten,
  formatDataPath,
  isSecret,
  YrefError,
  type DataPath,
  type Node,
  type Place,
  type Report,
} from '@yref/core'
import { findDifferences } from '../compare/comparer.js'
import type { LoadedTarget } from '../tasks/entries.js'
import { findStrongestMapping, proposeAdditions } from './add-key.js'
import { listGuardedFiles } from './affected.js'
import { hasTag, readNewValue } from './new-value.js'
import { proposeReplacements } from './replace-value.js'
import type { TextEdit } from './splice.js'

/** Where one document's value is to be written. */
export interface Site {
  readonly document: number
  /** The old value, or the mapping that gets a new key. */
  readonly at: Place
  /** The ways to write it, the best first. */
  readonly ways: readonly (readonly TextEdit[])[]
  /** Whether a result has the value that was asked for. */
  readonly isMet: (after: Report) => boolean
}

/** The site in each document that has the path or, if none has, in each that has its parent. */
export function findSites(
  { target, report }: LoadedTarget,
  keys: DataPath,
  given: string,
  isYaml: boolean,
): Site[] {
  const guarded = listGuardedFiles([{ target, report }])
  const { documents = [], uses } = report
  const having = (way: DataPath): { document: number; node: Node }[] =>
    documents.flatMap((root, document) => {
      const node = findNode(root, way)
      return node ? { document, node } : []
    })
  const old = having(keys)
  const isNew = old.length === 0
  const found = isNew
    ? having(keys.slice(0, -1)).filter(({ node }) => node.kind === 'mapping')
    : old
  if (found.length === 0 || (isNew && typeof keys.at(-1) === 'number')) {
    if (documents[0]) explain(documents[0], keys)
    throw new YrefError('no-document', 'the file has no document')
  }

  const name = formatDataPath(isNew ? keys.slice(0, -1) : keys)
  return found.map(({ document, node }): Site => {
    if (guarded.has(node.source.path) || (isSecret(node) && !node.source.secret))
      throw secretError(name)
    const value = readNewValue(given, isNew ? undefined : node, isYaml, target.options)
    const isMet = (after: Report): boolean => {
      const root = after.documents?.[document]
      const now = root && findNode(root, keys)
      return (
        now !== undefined &&
        (hasTag(value.node) ||
          findDifferences([value.node], [now], { keyOrder: true }).length === 0)
      )
    }
    if (isNew) {
      const mapping = findStrongestMapping(node, uses)
      if (!mapping) throw madeError(name, node)
      return {
        document,
        at: mapping.node,
        ways: proposeAdditions(mapping, String(keys.at(-1)), value),
        isMet,
      }
    }
    // A key that is left without a value shares its place with that value, which comes last.
    const here = findWritten(node).filter((each) => each.node.kind === node.kind)
    const written =
      node.kind === 'scalar'
        ? node.style &&
          here.findLast((each) => each.node.kind === 'scalar' && each.node.text === node.text)
        : here[0]
    if (!written || !path.isAbsolute(node.source.path)) throw madeError(name, node)
    const isSame =
      value.node.kind === 'scalar' &&
      node.kind === 'scalar' &&
      value.node.text === node.text &&
      isMet(report)
    return { document, at: node, ways: isSame ? [[]] : proposeReplacements(written, value), isMet }
  })
}

/** The error for a value in a secret file, which has no place so that it shows no line. */
export function secretError(name: string): YrefError {
  return new YrefError('not-editable', `${name} is a secret`, { help: 'edit its file by hand' })
}

function madeError(name: string, at: Node): YrefError {
  return new YrefError('not-editable', `${name} is made by a tag, and no file spells it`, {
    at,
    help: '"yref explain" tells what it is made from',
  })
}
