import path from 'node:path'
import {
  createLoader,
  describeSyntax,
  listChildren,
  toYaml,
  YrefError,
  type MappingNode,
  type Node,
  type Place,
  type Source,
} from '@yref/core'
import type { Workspace } from '../config/workspace.js'
import { fold } from '../extract/file-names.js'
import { throwFaults } from '../report/faults.js'
import { relativeName } from '../report/names.js'
import type { LoadedTarget } from '../tasks/entries.js'
import { loadTarget } from '../tasks/evaluate.js'
import { readOutline, type Outline } from './outline.js'
import type { Target } from '../config/target.js'
import { isDialectUse } from '../report/uses.js'

/** The name of the file that gets what the others share. */
export const BASE = 'base.yaml'

/** One of the files to factor. */
export interface Original extends LoadedTarget {
  readonly root: MappingNode
  readonly outline: Outline
}

/** Reads a file, unless it is of a kind that cannot be factored. */
export async function readOriginal(workspace: Workspace, file: string): Promise<Original> {
  const target = await workspace.forFile(file)
  const report = await loadTarget(target)
  throwFaults(report.errors)
  const [root, second] = report.documents ?? []
  const refuse = (reason: string, at: Place | undefined, help?: string): YrefError =>
    new YrefError(
      'not-editable',
      `cannot factor "${relativeName(path.resolve(workspace.cwd, file))}": ${reason}`,
      { at, help },
    )
  if (report.entry?.secret) throw refuse('it is secret, and the new files would not be', undefined)
  if (second)
    throw refuse(
      'it has several documents',
      second,
      'give each a file first, as with: yref extract FILE "[kind=Service]" service.yaml',
    )
  const reference = report.uses.find(isDialectUse)
  if (reference)
    throw refuse(
      'it has tags or directives of a dialect',
      reference.by,
      'factor the files that it is made of, or what it builds',
    )
  if (root?.kind !== 'mapping') throw refuse('it is not a mapping', root)

  const plain = spellOut(root, target)
  const lost = plain === root ? undefined : findLostComment(root.source, plain.source)
  if (lost) throw refuse('this comment would be lost', lost, 'move it above a key, in block style')
  if (plain.kind !== 'mapping' || describeSyntax(plain).style !== 'block')
    throw refuse('it is empty', root)
  return { target, report, root, outline: readOutline(plain) }
}

/** The names of the new files: each original's own or, where those repeat, its folder's. */
export function nameLayers(files: readonly string[]): string[] {
  const toYamlName = (name: string): string => name.replace(/\.jsonc?$/i, '.yaml')
  const own = files.map((file) => toYamlName(path.basename(file)))
  const isRepeated = (name: string, names: string[]): boolean =>
    [BASE, ...names].filter((other) => fold(other) === fold(name)).length > 1
  const names = files.map((file, index) => {
    const name = own[index] ?? ''
    return isRepeated(name, own) ? path.basename(path.dirname(file)) + path.extname(name) : name
  })
  const clash = names.find((name) => isRepeated(name, names))
  if (clash === undefined) return names
  throw new YrefError('duplicate-output', `two of the new files would be named "${clash}"`, {
    help: 'name each file once; where their names and their folders are alike, rename one',
  })
}

/** A document as a block with no alias, each of whose pairs can stand alone. */
function spellOut(root: MappingNode, { options }: Target): Node {
  const { source } = root
  const isBlock = describeSyntax(root).style === 'block'
  if (isBlock && source.definitions.length === 0 && !source.text.includes('<<')) return root
  const text = toYaml(root, { keepLayout: isBlock })
  return (
    createLoader({ ...options, plugins: [], unknownTags: 'keep' }).resolveSync({ text })
      .documents[0] ?? root
  )
}

/** The first comment of a file that its rewritten text lacks. */
function findLostComment(source: Source, rewritten: Source): Place | undefined {
  // With its scalars blanked out, every `#` after a space starts a comment.
  const chars = (source.unmaskedText ?? source.text).split('')
  const pending = source.documents.map(({ root }) => root)
  for (const node of pending) {
    for (const child of listChildren(node)) pending.push(child)
    if (node.kind !== 'scalar') continue
    const { start, end, style } = describeSyntax(node)
    if (style !== 'left-out') chars.fill('_', start, end)
  }
  const comments = chars.join('').matchAll(source.unmaskedText ? /\/[/*].*/g : /(?<=^|\s)#.*/g)
  const lost = [...comments].find(([comment]) => !rewritten.text.includes(comment.trimEnd()))
  return lost && { source, offset: lost.index }
}
