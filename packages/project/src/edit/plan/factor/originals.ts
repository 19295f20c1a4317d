import path from 'node:path'
import { createLoader, describeSyntax, toYaml, YrefError } from '@yref/core'
import type { MappingNode, Node, Place, Source } from '@yref/core'
import type { Target } from '../../../config/target.js'
import { relativeName } from '../../../report/names.js'
import { isDialectUse } from '../../../report/uses.js'
import type { LoadedTarget } from '../../../tasks/entries.js'
import { fold } from '../../paths/file-names.js'
import { COMMENT, markComments, readOutline, type Outline } from './outline.js'
import { dropEmptyEnd } from '../../../output/documents.js'

/** The name of the file that gets what the others share. */
export const BASE = 'base.yaml'

/** One of the files to factor. */
export interface Original extends LoadedTarget {
  readonly source: Source
  readonly outline: Outline
  /** The real path of the new file that is to give its data. */
  readonly overlay: string
}

/** Takes a file apart, unless it is of a kind that cannot be factored. */
export function readOriginal(loaded: LoadedTarget, overlay: string): Original {
  const { target, report } = loaded
  const [root, second] = dropEmptyEnd(report.documents ?? [])
  const refuse = (reason: string, at?: Place, help?: string): YrefError =>
    new YrefError('not-editable', `cannot factor "${relativeName(target.entry)}": ${reason}`, {
      at,
      help,
    })
  if (report.entry?.secret) throw refuse('it is secret, and the new files would not be')
  if (second) {
    const help = 'give each a file first, as with: yref extract FILE "[kind=Service]" service.yaml'
    throw refuse('it has several documents', second, help)
  }
  const reference = report.uses.find(isDialectUse)
  if (reference) {
    const help = 'factor the files that it is made of, or what it builds'
    throw refuse('it has tags or directives of a dialect', reference.by, help)
  }
  if (root?.kind !== 'mapping') throw refuse('it is not a mapping', root)

  const plain = spellOut(root, target)
  const lost = plain === root ? undefined : findLostComment(root.source, plain.source)
  if (lost) throw refuse('this comment would be lost', lost, 'move it above a key, in block style')
  const outline = readOutline(plain)
  if (!outline) throw refuse('it is empty', root)
  return { ...loaded, source: root.source, outline, overlay }
}

/** Each file with the name of its overlay: its own or, where those repeat, its folder's. */
export function nameOverlays(files: readonly string[]): [file: string, name: string][] {
  const toYamlName = (file: string): string => path.basename(file).replace(/\.jsonc?$/i, '.yaml')
  const isRepeated = (name: string, names: string[]): boolean =>
    [BASE, ...names].filter((other) => fold(other) === fold(name)).length > 1
  const own = files.map(toYamlName)
  const named = files.map((file): [string, string] => {
    const name = toYamlName(file)
    return [
      file,
      isRepeated(name, own) ? path.basename(path.dirname(file)) + path.extname(name) : name,
    ]
  })
  const names = named.map(([, name]) => name)
  const clash = names.find((name) => isRepeated(name, names))
  if (clash === undefined) return named
  throw new YrefError('duplicate-output', `two of the new files would be named "${clash}"`, {
    help: 'name each file once; where their names and their folders are alike, rename one',
  })
}

/** A document as a block with no alias, each of whose pairs can stand alone. */
function spellOut(root: MappingNode, { options }: Target): Node {
  const { source } = root
  const isBlock = describeSyntax(root).style === 'block'
  const mayRepeatKeys = options.duplicateKeys === 'last'
  if (isBlock && source.definitions.length === 0 && !source.text.includes('<<') && !mayRepeatKeys)
    return root
  const text = toYaml(root, { keepLayout: isBlock })
  const loader = createLoader({ ...options, plugins: [], unknownTags: 'keep' })
  return loader.resolveSync({ text }).documents[0] ?? root
}

/** The first comment of a file that its rewritten text lacks. JSON with comments has none that would be kept. */
function findLostComment(source: Source, rewritten: Source): Place | undefined {
  const { text, unmaskedText = text } = source
  const masked =
    unmaskedText === text
      ? -1
      : text
          .split('')
          .findIndex((char, at) => char !== unmaskedText[at] && unmaskedText[at] === '/')
  if (masked >= 0) return { source, offset: masked }
  const comments = markComments(source).matchAll(new RegExp(`${COMMENT}(.*)`, 'g'))
  const lost = [...comments].find(
    ([, words = '']) => !rewritten.text.includes(`#${words.trimEnd()}`),
  )
  return lost && { source, offset: lost.index }
}
