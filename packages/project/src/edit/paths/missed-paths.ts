// What a move may break and cannot prove: entries that do not resolve, and paths that only other tools follow.
import path from 'node:path'
import { listChildren } from '@yref/core'
import type { Diagnostic, Source, SourceNode, SourceScalar } from '@yref/core'
import { describeTarget } from '../../config/target.js'
import { listDialectWords } from '../../options/dialects.js'
import { makeWarning } from '../../report/faults.js'
import { relativeName } from '../../report/names.js'
import { probeKind } from '../../system/real-path.js'
import { isSystemError } from '../../system/system-errors.js'
import type { LoadedTarget } from '../../tasks/entries.js'
import { applyMoves } from '../locate/moves.js'
import { identifyPlace } from '../locate/places.js'
import { listSources } from '../locate/scope.js'
import { rawText } from '../text/splice.js'
import type { Rewrite } from './path-edits.js'
import type { PathRewriter } from './path-rewriter.js'

/** What looks like a tag or a directive. */
const DIALECT_WORD = /(?<=^|[\s[{,])#?![^\s,[\]{}]+/g
const LARGEST = 2 ** 24

/** Warns of each entry and each file that may hold a path which a move has not rewritten. */
export async function warnOfMissedPaths(
  rewriter: PathRewriter,
  entries: readonly LoadedTarget[],
  rewrites: readonly Rewrite[],
): Promise<Diagnostic[]> {
  const warnings: Diagnostic[] = []
  for (const entry of entries) {
    const [error] = entry.report.errors
    if (!error || !(await mayBeAffected(rewriter, entry))) continue
    const message = `${describeTarget(entry.target)} does not resolve, so a path in it may have been missed`
    warnings.push(makeWarning('not-checked', message, { help: error.message }))
  }

  const known = new Set(rewrites.map(({ holder }) => identifyPlace(holder)))
  const sources = entries.flatMap(({ report }) => listSources(report))
  for (const source of new Map(sources.map((each) => [each.path, each])).values()) {
    const [first, ...others] = await listStalePaths(rewriter, source, known)
    if (!first) continue
    const file = relativeName(path.resolve(source.folder, first.text))
    const more = others.length > 0 ? `, and so do ${others.length} more in this file` : ''
    const message = `this seems to be a path to "${file}" that yref does not follow${more}`
    warnings.push(
      makeWarning('not-checked', message, { at: first, help: 'if it is one, change it by hand' }),
    )
  }
  return warnings
}

/** A repository has many files that are not YAML to yref, such as Helm's templates. Most have nothing to do with a move. */
async function mayBeAffected(
  rewriter: PathRewriter,
  { target, report }: LoadedTarget,
): Promise<boolean> {
  if (target.name !== undefined) return true
  // A glob or a folder's tag can lead to a file without its name.
  const words = listDialectWords(target.options)
  try {
    for (const file of report.dependencies.files) {
      const text = rawText(await rewriter.fs.read(file, LARGEST))
      if (mentionsMove(rewriter, text) || text.match(DIALECT_WORD)?.some((word) => words.has(word)))
        return true
    }
    return false
  } catch (error) {
    if (isSystemError(error)) return true
    throw error
  }
}

function mentionsMove({ moves }: PathRewriter, text: string): boolean {
  return moves.some(({ from }) => text.includes(path.basename(from)))
}

/** The scalars of a file that name a file or a folder now, and would no longer name it. */
async function listStalePaths(
  rewriter: PathRewriter,
  source: Source,
  known: ReadonlySet<string>,
): Promise<SourceScalar[]> {
  const { fs, moves } = rewriter
  const home = applyMoves(moves, source.path)
  if (home === source.path && !mentionsMove(rewriter, source.text)) return []
  const stale: SourceScalar[] = []
  for (const scalar of source.documents.flatMap(({ root }) => listPossiblePaths(root, false))) {
    const file = path.resolve(source.folder, scalar.text)
    const holds = path.resolve(path.dirname(home), scalar.text) === applyMoves(moves, file)
    if (!holds && !known.has(identifyPlace(scalar)) && (await probeKind(fs, file)))
      stale.push(scalar)
  }
  return stale
}

/** A value with a dot or a slash may be a path. So may any item, as in a kustomization's list of folders. */
function listPossiblePaths(node: SourceNode, isItem: boolean): SourceScalar[] {
  if (node.kind === 'mapping')
    return node.entries.flatMap(({ value }) => listPossiblePaths(value, false))
  if (node.kind !== 'scalar')
    return listChildren(node).flatMap((child) => listPossiblePaths(child, node.kind === 'sequence'))
  const isName = typeof node.value === 'string' && /^[^\n\0]+$/.test(node.text)
  return isName && (isItem || /[./]/.test(node.text)) ? [node] : []
}
